import type { Values } from './internals'
import { fromKeys, isObject, isPlain } from './values'

/** Compares plain data, dates, maps and sets by content, and anything else by identity. */
export function deepEqual(a: unknown, b: unknown, open: [object, object][] = []): boolean {
  if (Object.is(a, b)) return true
  if (!isObject(a) || !isObject(b)) return false
  if (a instanceof Date && b instanceof Date) return Object.is(+a, +b)
  // A pair met again is part of a cycle, and the comparison already under way decides it.
  if (open.some((pair) => pair[0] === a && pair[1] === b)) return true
  const path: typeof open = [...open, [a, b]]
  if ((a instanceof Map && b instanceof Map) || (a instanceof Set && b instanceof Set)) {
    return deepEqual([...a], [...b], path)
  }
  if (Array.isArray(a) || Array.isArray(b)) {
    if (!Array.isArray(a) || !Array.isArray(b) || a.length !== b.length) return false
    for (let at = 0; at < a.length; at++) {
      if (a[at] !== b[at] && !deepEqual(a[at], b[at], path)) return false
    }
    return true
  }
  if (!isPlain(a) || !isPlain(b)) return false
  const keys = Object.keys(a)
  return (
    keys.length === Object.keys(b).length &&
    keys.every((key) => key in b && deepEqual(a[key], b[key], path))
  )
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
