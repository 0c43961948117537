import type { RunningInstance } from '../core/source'
import type { Values } from '../utils/values'

/**
 * The calls and loads that an instance does not show yet. Over a store there are none. Over a hook
 * they last until React commits, and merging without them would undo them.
 */
export class Unrendered {
  /** Loaded fields, to lay over those that show. */
  fields: Values = {}
  /** A promise for each call, and what resolves it. */
  readonly calls = new Map<Promise<void>, () => void>()

  readonly #instance: RunningInstance

  constructor(instance: RunningInstance) {
    this.#instance = instance
  }

  load(patch: Values): void {
    this.#instance.load(patch)
    const fields = { ...this.fields, ...patch }
    this.fields = fields
    this.#instance.settle(() => {
      if (this.fields === fields) this.fields = {}
    })
  }

  /** Notes that an action has just been called. */
  expectCall(): void {
    let resolve: () => void
    const shown = new Promise<void>((done) => {
      resolve = done
    })
    const release = (): void => {
      this.calls.delete(shown)
      resolve()
    }
    this.calls.set(shown, release)
    this.#instance.settle(release)
  }

  /** For an unmount: no commit will come now, and a write that is due must still be made. */
  releaseCalls(): void {
    for (const release of this.calls.values()) release()
  }
}
