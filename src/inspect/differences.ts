import { deepEqual, isRepeat } from '../utils/equality'
import { isObject, isPlain } from '../utils/values'

export interface Difference {
  /** Such as `lines.0.quantity`. */
  path: string
  from: unknown
  to: unknown
}

const MOST = 100

/**
 * The first hundred places where two implementations' values differ. Unlike `deepEqual`, it looks
 * inside two instances of one class, and takes a missing key for `undefined`. In an `ignore` path,
 * `*` stands for any one step.
 */
export function differences(
  from: unknown,
  to: unknown,
  ignore: readonly string[] = [],
): Difference[] {
  const ignored = ignore.map((path) => path.split('.'))
  const found: Difference[] = []
  const met = new Map<object, Set<object>>()

  function visit(a: unknown, b: unknown, path: string[]): void {
    if (found.length >= MOST || a === b || Object.is(a, b)) return
    if (
      ignored.some((steps) =>
        steps.every((step, at) => path[at] === step || (step === '*' && at < path.length)),
      )
    )
      return
    if (!isObject(a) || !isObject(b) || !areAlike(a, b)) {
      if (!deepEqual(a, b)) found.push({ path: path.join('.'), from: a, to: b })
    } else if (!isRepeat(met, a, b)) {
      for (const key of keysToVisit(a, b)) visit(a[key], b[key], [...path, key])
    }
  }

  visit(from, to, [])
  return found
}

function keysToVisit(a: object, b: object): Iterable<string> {
  if (!Array.isArray(a) || !Array.isArray(b)) {
    return new Set([
      ...Object.keys(a),
      ...Object.keys(b),
      ...(a instanceof Error ? ['message'] : []),
    ])
  }
  // A migration compares long lists after every call, and most entries are the same.
  const keys: string[] = []
  for (let at = 0; at < a.length || at < b.length; at++) if (a[at] !== b[at]) keys.push(String(at))
  return keys
}

function areAlike(a: object, b: object): boolean {
  if (isPlain(a) && isPlain(b)) return Array.isArray(a) === Array.isArray(b)
  // Dates, maps and the like have no keys to tell them apart by.
  const hasKeys = a instanceof Error || Object.keys(a).length > 0
  return hasKeys && Object.getPrototypeOf(a) === Object.getPrototypeOf(b)
}
