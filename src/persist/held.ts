import type { Live, Values } from '../core/internals'
import { pick } from '../core/values'
import { isSame } from './format'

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

export function hold(inner: Live, fields: readonly string[], merge: Merge): Held {
  let copy: [atDetach: Values, now: Values] | undefined
  const get = (): Values =>
    copy?.[1] ?? pick({ ...inner.source.getFields(), ...inner.source.getLoading?.() }, fields)

  function set(next: Values): void {
    if (copy) copy[1] = next
    else inner.load(next)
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
