import type { Values } from './internals'
import { fromKeys, isObject, isPlain } from './values'

type Pairs = Map<object, Set<object>>

/** Notes a pair, and says whether it was met before: in a cycle, or by another route. */
export function isRepeat(met: Pairs, a: object, b: object): boolean {
  const partners = met.get(a) ?? new Set()
  return partners.has(b) || !met.set(a, partners.add(b))
}

/** Compares plain data, dates, maps and sets by content, and anything else by identity. */
export function deepEqual(a: unknown, b: unknown, met?: Pairs): boolean {
  if (Object.is(a, b)) return true
  if (!isObject(a) || !isObject(b)) return false
  if (a instanceof Date && b instanceof Date) return Object.is(+a, +b)
  // The first comparison of a pair decides it.
  if (isRepeat((met ??= new Map()), a, b)) return true
  if ((a instanceof Map && b instanceof Map) || (a instanceof Set && b instanceof Set)) {
    return deepEqual([...a], [...b], met)
  }
  if (Array.isArray(a) || Array.isArray(b)) {
    if (!Array.isArray(a) || !Array.isArray(b) || a.length !== b.length) return false
    return areEntriesEqual(a, b, met)
  }
  if (!isPlain(a) || !isPlain(b)) return false
  const keys = Object.keys(a)
  return (
    keys.length === Object.keys(b).length &&
    keys.every((key) => key in b && deepEqual(a[key], b[key], met))
  )
}

// A function of its own, so that the loop is compiled for arrays alone.
function areEntriesEqual(a: unknown[], b: unknown[], met: Pairs): boolean {
  for (let at = 0; at < a.length; at++) {
    if (a[at] !== b[at] && !deepEqual(a[at], b[at], met)) return false
  }
  return true
}

/** The named fields of `next`. One that was rebuilt with equal content keeps its old identity. */
export function keepEqual(
  fields: readonly string[],
  last: Values | undefined,
  next: Values,
): Values {
  const kept = fromKeys(fields, (field) =>
    last && deepEqual(last[field], next[field]) ? last[field] : next[field],
  )
  return last && fields.every((field) => Object.is(last[field], kept[field])) ? last : kept
}
