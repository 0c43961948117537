import { differences, type Difference } from '../inspect/differences'
import type { Call } from '../core/source'
import { pick } from '../utils/values'
import type { Outcome, Side } from './Side'
import { readsNew } from './stages'
import type { MigrationReport, Stage } from './types'

/** A call, and how it ended on each side. */
export interface Attempt extends Call {
  first?: Outcome
  second?: Outcome
}

/** Everything since the two sides last agreed. */
export interface Round {
  calls: Attempt[]
  /** Something ran on the side being read alone, so the other is expected to differ. */
  isOneSided: boolean
  /** The second side is known to be wrong, and has been reported already. */
  isSpoiled?: boolean
}

export interface Finding {
  kind: MigrationReport['kind']
  call?: Call | undefined
  differences: Difference[]
  error?: unknown
}

/** What to report and which fields to copy, each way, once nothing is in flight. Pure. */
export function reconcile(
  stage: Stage,
  [first, second]: [Side, Side],
  round: Round | undefined,
  ignore: readonly string[] | undefined,
): { findings: Finding[]; forward: string[]; back: string[] } {
  const differing = second.differingFrom(first.fields)
  const changed = (side: Side): string[] => (differing.length ? side.differingFrom(side.base) : [])
  const [from, to] = readsNew(stage) ? [second, first] : [first, second]
  const within = (names: string[]): Difference[] =>
    differences(pick(from.fields, names), pick(to.fields, names), ignore)

  // During calls, a change that both sides made at such a moment is a step of the action.
  const outside = (side: Side, other: Side): string[] =>
    (round ? [...side.strays].filter((name) => !other.strays.has(name)) : changed(side)).filter(
      (name) => differing.includes(name),
    )
  const onFirst = round?.isOneSided ? [] : outside(first, second)
  const onSecond = outside(second, first)
  const mayFlowBack = stage === 'live' ? onSecond : []
  const conflicts = mayFlowBack.length ? changed(first) : []
  const back = mayFlowBack.filter((name) => !conflicts.includes(name))
  const written = differing.filter((name) => onFirst.includes(name) || onSecond.includes(name))
  const rest = differing.filter((name) => !written.includes(name))

  const findings: Finding[] = [{ kind: 'outside-write', differences: within(written) }]
  const failed = round?.calls.find((call) => call.second && !call.first)
  if (failed) {
    findings.push({
      kind: 'error',
      call: failed,
      differences: within(rest),
      error: failed.second!.error,
    })
  } else if (round && !round.isOneSided && !round.isSpoiled) {
    const lone = round.calls.find((call) => call.first && !call.second)
    const threw = { path: '(error thrown)', from: !readsNew(stage), to: readsNew(stage) }
    findings.push({
      kind: 'mismatch',
      call: lone ?? round.calls.at(-1),
      differences: [...within(rest), ...(lone ? [threw] : [])],
    })
  }
  return {
    findings: findings.filter(({ kind, differences }) => kind === 'error' || differences.length),
    // With no round, a field that neither side changed differs only because a load cannot set it.
    forward: (round ? differing : written).filter((name) => !back.includes(name)),
    back,
  }
}
