import type { Repeater } from './Repeater'
import type { Reporter } from './Reporter'
import type { Sides } from './Sides'
import type { StageMover } from './StageMover'

interface Parts {
  sides: Sides
  repeater: Repeater
  mover: StageMover
  reporter: Reporter
  onEvent: () => void
}

/**
 * What is done when the time is up. A call that the user is still waiting for is only counted, unless
 * it holds up a change of stage.
 */
type Plan = 'give up' | 'count'

/** Limits how long a call may hold up a comparison or a change of stage. */
export class Patience {
  readonly #parts: Parts
  #running: { plan: Plan; timer: ReturnType<typeof setTimeout> } | undefined

  constructor(parts: Parts) {
    this.#parts = parts
  }

  /** Starts or stops the timer, by what is being waited for. */
  update(): void {
    const plan = this.#plan()
    if (plan === this.#running?.plan) return
    this.stop()
    if (plan)
      this.#running = {
        plan,
        timer: setTimeout(() => this.#runOut(plan), this.#parts.sides.timeout),
      }
  }

  stop(): void {
    clearTimeout(this.#running?.timer)
    this.#running = undefined
  }

  #plan(): Plan | undefined {
    const { round } = this.#parts.repeater
    if (this.#parts.mover.isWaiting) return 'give up'
    if (!round || round.hasEnded) return undefined
    if (round.hasEndedOnFirst) return 'give up'
    return round.calls.every((call) => call.isCounted) ? undefined : 'count'
  }

  #runOut(plan: Plan): void {
    const { sides, repeater, mover, reporter, onEvent } = this.#parts
    this.#running = undefined
    if (plan === 'count') {
      repeater.countOpen('timeout')
    } else {
      const repeated = repeater.round?.calls.filter((call) => !call.first || !call.second) ?? []
      const calls = [...sides.first.ownCalls, ...repeated]
      const error = new Error(`The call did not settle within ${sides.timeout} ms.`)
      if (calls.length > 0)
        reporter.report({ kind: 'error', call: calls.at(-1), differences: [], error }, calls)
      mover.isOverdue = mover.isWaiting
      repeater.abandon()
    }
    onEvent()
  }
}
