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
  #callCount = 0

  constructor(instance: RunningInstance) {
    this.#instance = instance
  }

  /**
   * `onShown` is called once the load should show, unless another has followed it. It is told
   * whether an action was called meanwhile, which may have changed the same fields.
   */
  load(patch: Values, onShown?: (hadCalls: boolean) => void): void {
    const callsBefore = this.#callCount
    this.#instance.load(patch)
    const fields = { ...this.fields, ...patch }
    this.fields = fields
    this.#instance.settle(() => {
      if (this.fields !== fields) return
      this.fields = {}
      onShown?.(this.#callCount > callsBefore)
    })
  }

  /** Notes that an action has just been called. */
  expectCall(): void {
    this.#callCount++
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
