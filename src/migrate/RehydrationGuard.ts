import { isObject, pick, type Values } from '../utils/values'
import type { Side } from './Side'

/**
 * Keeps redux-persist from putting its copy over what `persist` has loaded. That copy is the older
 * one, since the old store is not written in `new`.
 */
export class RehydrationGuard {
  readonly #side: Side
  readonly #loaded = new Set<string>()
  /** The side's fields, while redux-persist has yet to restore its store. */
  #before: Values | undefined

  constructor(side: Side) {
    this.#side = side
  }

  /** Notes a load from outside the migration. */
  protect(names: readonly string[]): void {
    if (this.#isRehydrating()) for (const name of names) this.#loaded.add(name)
  }

  /** Call it before the side is read, and after it has been loaded. */
  step(): void {
    if (this.#loaded.size === 0) return
    const side = this.#side
    if (this.#isRehydrating()) {
      this.#before = side.fields
      return
    }
    const before = this.#before ?? side.fields
    const replaced = side.changedSince(before).filter((name) => this.#loaded.has(name))
    this.#loaded.clear()
    this.#before = undefined
    if (replaced.length > 0 && side.instance.source.load) side.instance.load(pick(before, replaced))
  }

  /** `persistReducer` marks the state that it wraps: the root, or a slice. */
  #isRehydrating(): boolean {
    const root = this.#side.instance.source.answer?.('')?.store?.getState()
    if (!isObject(root)) return false
    return [root, ...Object.values(root)].some(
      (state) => isObject(state) && isObject(state._persist) && state._persist.rehydrated === false,
    )
  }
}
