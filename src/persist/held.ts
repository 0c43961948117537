import type { RunningInstance } from '../core/source'
import type { Values } from '../utils/values'
import { pick } from '../utils/values'
import { isSame } from './format'
import type { Unrendered } from './Unrendered'

export type Merge = (base: Values, local: Values, stored: Values) => Values

/** An instance's persisted fields, as one storage key sees them. */
export interface Held {
  get: () => Values
  set: (next: Values) => void
  /** Works on a copy from now on, because the store may come to hold another key's data. */
  detach: () => void
  /** Goes back to the store, and brings along what happened to the copy. */
  attach: () => void
}

export function hold(
  inner: RunningInstance,
  unrendered: Unrendered,
  fields: readonly string[],
  merge: Merge,
): Held {
  let copy: [atDetach: Values, now: Values] | undefined
  let shown = inner.getFields()

  function get(): Values {
    if (copy) return copy[1]
    try {
      shown = inner.getFields()
    } catch {
      // A `select` may throw until its next props arrive. If it goes on, the readers report it.
    }
    return pick({ ...shown, ...unrendered.fields }, fields)
  }

  function set(next: Values): void {
    if (copy) copy[1] = next
    else unrendered.load(next)
  }

  return {
    get,
    set,
    detach() {
      copy ??= [get(), get()]
    },
    attach() {
      const was = copy
      copy = undefined
      if (was && !isSame(...was)) set(merge(was[0], get(), was[1]))
    },
  }
}
