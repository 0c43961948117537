import { deepEqual, isRepeat, type Pairs } from '../utils/equality'
import { isObject, isPlain } from '../utils/values'
import { MAX_DEPTH } from './depth'
import { isInstance } from './kinds'
import { findJsonLosses } from './losses'
import type { Transformer } from './types'

export type IsSame = (a: unknown, b: unknown) => boolean

/**
 * Whether two values would be stored alike. Plain data is not serialised to find out, and parts
 * that the two share cost nothing.
 */
export function isSame(a: unknown, b: unknown, transformer?: Transformer): boolean {
  const met: Pairs = new Map()

  function compare(left: unknown, right: unknown, depth: number): boolean {
    if (Object.is(left, right)) return true
    if (isInstance(left) || isInstance(right)) {
      return deepEqual(left, right) || haveSameText(left, right, transformer)
    }
    if (!isObject(left) || !isObject(right) || depth > MAX_DEPTH) return false
    if (isRepeat(met, left, right)) return true
    if (Array.isArray(left) !== Array.isArray(right)) return false
    if (Array.isArray(left)) {
      if (left.length !== right.length) return false
      for (let at = 0; at < left.length; at++) {
        if (left[at] !== right[at] && !compare(left[at], right[at], depth + 1)) return false
      }
      return true
    }
    const keys = Object.keys(left)
    return (
      keys.every((key) => compare(left[key], right[key], depth + 1)) &&
      deepEqual(keys, Object.keys(right))
    )
  }

  return compare(a, b, 0)
}

/** A store may build its class instances anew at each read. What cannot be stored is a change. */
function haveSameText(a: unknown, b: unknown, transformer: Transformer | undefined): boolean {
  const textOf = (value: unknown): string =>
    JSON.stringify(transformer?.serialize({ value }) ?? value)
  try {
    if (!transformer) findJsonLosses({ a, b }, true)
    const text = textOf(a)
    // Every pattern is written as `{}`, and an invalid date as `null`.
    return text !== '{}' && a !== null && b !== null && text === textOf(b)
  } catch {
    return false
  }
}

/** Whether a store shows all that it was loaded with. It may add keys, or put them in another order. */
export function showsAll(
  shown: unknown,
  loaded: unknown,
  same: IsSame,
  met: Pairs = new Map(),
): boolean {
  if (!isPlain(loaded) || !isObject(shown)) return same(shown, loaded)
  if (shown === loaded || (isInstance(shown) && same(shown, loaded))) return true
  if (isRepeat(met, shown, loaded)) return true
  const keys = Object.keys(loaded)
  const mayAddKeys = keys.length > 0 && !Array.isArray(loaded)
  if (!mayAddKeys && Object.keys(shown).length !== keys.length) return false
  return keys.every((key) => showsAll(shown[key], loaded[key], same, met))
}
