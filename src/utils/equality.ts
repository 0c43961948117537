// The order of keys counts in both comparisons, because it shows when a record is listed.
import { isObject, isPlain, type Values } from './values'

export type Pairs = Map<object, Set<object>>

/** Anything nested deeper counts as changed, which keeps the comparison within the stack. */
export const DEEPEST = 500

/** Notes a pair, and says whether it was met before: in a cycle, or by another route. */
export function isRepeat(met: Pairs, a: object, b: object): boolean {
  const partners = met.get(a) ?? new Set()
  if (partners.has(b)) return true
  met.set(a, partners.add(b))
  return false
}

/** Compares arrays and object literals one level deep, and anything else by identity. */
export function shallowEqual(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true
  if (!isPlain(a) || !isPlain(b) || Array.isArray(a) !== Array.isArray(b)) return false
  return areRecordsEqual(a, b, Object.is)
}

/** Compares plain data, dates, maps and sets by content, and anything else by identity. */
export function deepEqual(a: unknown, b: unknown, met?: Pairs, depth = 0): boolean {
  if (Object.is(a, b)) return true
  if (!isObject(a) || !isObject(b) || depth > DEEPEST) return false
  if (a instanceof Date && b instanceof Date) return Object.is(a.getTime(), b.getTime())
  const pairs = met ?? new Map()
  // The first comparison of a pair decides it.
  if (isRepeat(pairs, a, b)) return true
  if ((a instanceof Map && b instanceof Map) || (a instanceof Set && b instanceof Set)) {
    return areListsEqual([...a], [...b], pairs, depth + 1)
  }
  if (Array.isArray(a) || Array.isArray(b)) {
    return Array.isArray(a) && Array.isArray(b) && areListsEqual(a, b, pairs, depth + 1)
  }
  if (!isPlain(a) || !isPlain(b)) return false
  return areRecordsEqual(a, b, (left, right) => deepEqual(left, right, pairs, depth + 1))
}

function areRecordsEqual(
  a: Values,
  b: Values,
  isEqual: (a: unknown, b: unknown) => boolean,
): boolean {
  const keys = Object.keys(a)
  const otherKeys = Object.keys(b)
  if (keys.length !== otherKeys.length) return false
  return keys.every((key, at) => key === otherKeys[at] && isEqual(a[key], b[key]))
}

// Every change to a long list comes through here. In a function of its own, the loop is compiled
// for arrays alone, and identical entries cost no call.
function areListsEqual(a: unknown[], b: unknown[], met: Pairs, depth: number): boolean {
  if (a.length !== b.length) return false
  for (let at = 0; at < a.length; at++) {
    if (a[at] !== b[at] && !deepEqual(a[at], b[at], met, depth)) return false
  }
  return true
}

/** Whether any of the named values differs by identity. */
export function anyDiffer(names: readonly string[], a: Values, b: Values): boolean {
  for (const name of names) if (!Object.is(a[name], b[name])) return true
  return false
}
