import type { Values } from './internals'

export const isObject = (value: unknown): value is Values => typeof value === 'object' && !!value

/** An array or an object literal, from any realm: data that its keys describe completely. */
export const isPlain = (value: unknown): value is Values =>
  isObject(value) &&
  (Array.isArray(value) || !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value))

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  isObject(value) && typeof value.then === 'function'

export const fromKeys = <Value>(
  keys: readonly string[],
  valueOf: (key: string) => Value,
): Record<string, Value> => Object.fromEntries(keys.map((key) => [key, valueOf(key)]))

export const pick = (values: Values, keys: readonly string[]): Values =>
  fromKeys(keys, (key) => values[key])

/** Compares arrays and object literals one level deep, and anything else by identity. */
export const shallowEqual = (a: unknown, b: unknown): boolean =>
  Object.is(a, b) ||
  (isPlain(a) &&
    isPlain(b) &&
    Array.isArray(a) === Array.isArray(b) &&
    Object.keys(a).length === Object.keys(b).length &&
    Object.keys(a).every((key) => key in b && Object.is(a[key], b[key])))

/** Whether a value comes back the same from JSON. */
export function isJson(value: unknown, parents: unknown[] = []): boolean {
  if (isPlain(value)) {
    const path = [...parents, value]
    return !parents.includes(value) && Object.values(value).every((part) => isJson(part, path))
  }
  return value == null || ['string', 'boolean'].includes(typeof value) || Number.isFinite(value)
}

/** For lookups in every render, which are slower in a Map or in `Object.create(null)`. */
export const createTable = <Value>(): Record<string, Value> =>
  Object.setPrototypeOf({}, null) as Record<string, Value>
