import type { CallOutcome } from './types'

export type OutcomeCounts = Record<CallOutcome['outcome'], number>

export interface Tally {
  /** Pass it to `migrate`. One tally may serve several ports. */
  onOutcome: (outcome: CallOutcome) => void
  /** The counts so far, by port and then by action. It is a new object each time. */
  summary: () => Record<string, Record<string, OutcomeCounts>>
}

/** Counts how each action has fared in a migration. */
export function createTally(): Tally {
  const byPort = new Map<string, Map<string, OutcomeCounts>>()
  return {
    onOutcome({ port, action, outcome }) {
      const byAction = byPort.get(port) ?? new Map<string, OutcomeCounts>()
      const counts = byAction.get(action) ?? { matched: 0, mismatched: 0, 'not-compared': 0 }
      byAction.set(action, { ...counts, [outcome]: counts[outcome] + 1 })
      byPort.set(port, byAction)
    },
    summary: () =>
      Object.fromEntries(
        [...byPort].map(([port, byAction]) => [port, Object.fromEntries(byAction)]),
      ),
  }
}
