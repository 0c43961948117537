import type { Call } from '../core/source'
import type { Failure } from './Side'
import type { Reason, Stage } from './types'

/** A call that runs on both sides. */
export interface Repeated extends Call {
  stage: Stage
  /** Set for each side once it has ended there. */
  first?: { failure: Failure }
  second?: { failure: Failure }
  /** The sides differed when another call began or this one ended, so a later call may hide its fault. */
  isInDoubt?: boolean
  isCounted?: boolean
}

/** The repeated calls that overlap. They are compared together, once all have ended. */
export class Round {
  readonly calls: Repeated[] = []
  /** Why the sides are expected to differ, if they are. */
  excuse: Reason | undefined
  /** Nobody waits for its calls any more. */
  isAbandoned = false

  get hasEnded(): boolean {
    return this.isAbandoned || this.calls.every((call) => call.first && call.second)
  }

  get hasEndedOnFirst(): boolean {
    return this.calls.every((call) => call.first)
  }
}
