import type { RunningInstance } from '../core/source'
import { pick, type Values } from '../utils/values'
import { showsAll, type IsSame } from './compare'
import type { Unrendered } from './Unrendered'

/**
 * How a load fell short: the store `ignored` a field, or `altered` it, or an action was called
 * before the load showed, so that it is `unknown` which of the two made the difference.
 */
export type LoadFault = 'ignored' | 'altered' | 'unknown'

export interface FieldsOptions {
  names: readonly string[]
  isSame: IsSame
  merge: (base: Values, local: Values, stored: Values) => Values
  onLoadFault: (field: string, fault: LoadFault) => void
}

/** An instance's persisted fields, as one storage key sees them. */
export class PersistedFields {
  readonly #instance: RunningInstance
  readonly #unrendered: Unrendered
  readonly #options: FieldsOptions
  /** Loads that did not take. They stand in for what the store shows, so that it is not written. */
  readonly #untaken = new Map<string, { loaded: unknown; hasEnded: (shown: unknown) => boolean }>()
  #lastShown: Values
  #detached: { before: Values; now: Values } | undefined

  constructor(instance: RunningInstance, unrendered: Unrendered, options: FieldsOptions) {
    this.#instance = instance
    this.#unrendered = unrendered
    this.#options = options
    this.#lastShown = instance.getFields()
  }

  get(): Values {
    if (this.#detached) return this.#detached.now
    const fields = pick(this.#getShown(), this.#options.names)
    for (const [field, { loaded, hasEnded }] of this.#untaken) {
      if (hasEnded(fields[field])) this.#untaken.delete(field)
      else fields[field] = loaded
    }
    return pick({ ...fields, ...this.#unrendered.fields }, this.#options.names)
  }

  set(next: Values): void {
    if (this.#detached) {
      this.#detached.now = next
      return
    }
    const before = this.#getShown()
    this.#unrendered.load(next, (hadCalls) => this.#checkLoad(next, before, hadCalls))
  }

  /** Works on a copy from now on, because the store may come to hold another key's data. */
  detach(): void {
    const fields = this.get()
    this.#detached ??= { before: fields, now: fields }
  }

  /** Goes back to the store, and brings along what happened to the copy. */
  attach(): void {
    const copy = this.#detached
    this.#detached = undefined
    if (!copy || this.#options.isSame(copy.before, copy.now)) return
    this.set(this.#options.merge(copy.before, this.get(), copy.now))
  }

  #getShown(): Values {
    try {
      this.#lastShown = this.#instance.getFields()
    } catch {
      // A `select` may throw until its next props arrive. If it goes on, the readers report it.
    }
    return this.#lastShown
  }

  #checkLoad(fields: Values, before: Values, hadCalls: boolean): void {
    const { names, isSame, onLoadFault } = this.#options
    const after = this.#getShown()
    const wasUntaken = new Set(this.#untaken.keys())
    const faults = new Map<string, LoadFault>()
    this.#untaken.clear()
    for (const field of names.filter((name) => name in fields)) {
      const loaded = fields[field]
      const hasTaken = (shown: unknown): boolean => showsAll(shown, loaded, isSame)
      const hasChanged = (shown: unknown): boolean => !isSame(shown, after[field])
      if (hasTaken(after[field])) continue
      if (hadCalls && !wasUntaken.has(field)) {
        faults.set(field, 'unknown')
        continue
      }
      // A store that ignores a load may only be slow. One that alters it works on from its own value.
      const isAltered = hasChanged(before[field])
      this.#untaken.set(field, { loaded, hasEnded: isAltered ? hasChanged : hasTaken })
      faults.set(field, isAltered ? 'altered' : 'ignored')
    }
    // Only now, because a report may lead to a write, which must find every field covered.
    for (const [field, fault] of faults) onLoadFault(field, fault)
  }
}
