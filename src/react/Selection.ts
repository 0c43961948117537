import type { Values } from '../utils/values'
import type { ReadTracker } from './ReadTracker'

/** Runs one selector, once for each change to what it read, so one that builds objects settles. */
export class Selection {
  /** The tracker's count of changes when the selector last ran. */
  #ranAt = -1
  #result: { value: unknown } | undefined

  /** A result that equals the previous selector's keeps that one's identity. */
  constructor(
    readonly tracker: ReadTracker,
    readonly selector: (value: Values) => unknown,
    public isEqual: (a: unknown, b: unknown) => boolean,
    previous: Selection | undefined,
  ) {
    this.#result = previous ? previous.#result : undefined
  }

  readonly getSnapshot = (): unknown => {
    this.tracker.getSnapshot()
    return this.select()
  }

  readonly getServerSnapshot = (): unknown => {
    this.tracker.getServerSnapshot()
    return this.select()
  }

  /** The result for the tracker's members. */
  select(): unknown {
    const { tracker } = this
    if (this.#ranAt !== tracker.changes) {
      const value = this.selector(tracker.getView())
      if (!this.#result || !this.isEqual(this.#result.value, value)) this.#result = { value }
      this.#ranAt = tracker.changes
    }
    return this.#result!.value
  }
}
