import type { Live, Values } from '../core/internals'
import { pick } from '../core/values'
import { settle } from '../core/wrap'
import { isSame } from './format'

export type Merge = (base: Values, local: Values, stored: Values) => Values

/** An instance's persisted fields, as one storage key sees them. */
export interface Held {
  get: () => Values
  set: (next: Values) => void
  /** Notes a call. A hook-backed adapter shows its change only when `awaited` resolves. */
  expect: () => void
  awaited?: Promise<void> | undefined
  /** Works on a copy from now on, because the store may come to hold another key's data. */
  detach: () => void
  /** Goes back to the store, and brings along what happened to the copy. */
  attach: (merge: Merge) => void
}

export function hold(inner: Live, fields: readonly string[]): Held {
  /** Loaded into a hook-backed adapter that has not rendered it yet. */
  let landing: Values | undefined
  let copy: [atDetach: Values, now: Values] | undefined
  const get = (): Values => copy?.[1] ?? landing ?? pick(inner.source.getFields(), fields)

  function set(next: Values): void {
    if (copy) return void (copy[1] = next)
    inner.load(next)
    landing = next
    settle(inner, () => landing === next && (landing = undefined))
  }

  let arrive: (() => void) | undefined
  const held: Held = {
    get,
    set,
    expect() {
      held.awaited ??= new Promise(
        (resolve) => (arrive = () => resolve((held.awaited = undefined))),
      )
      if (copy) arrive!()
      else settle(inner, arrive!)
    },
    detach() {
      copy ??= [get(), get()]
      arrive?.()
    },
    attach(merge) {
      const was = copy
      copy = undefined
      if (was && !isSame(...was)) set(merge(was[0], get(), was[1]))
    },
  }
  return held
}
