export type Values = Record<string, unknown>
export type Functions = Record<string, (...args: unknown[]) => unknown>

export const isObject = (value: unknown): value is Values =>
  typeof value === 'object' && value !== null

/** An array or an object literal, from any realm: data that its keys describe completely. */
export function isPlain(value: unknown): value is Values {
  if (!isObject(value)) return false
  const prototype: unknown = Object.getPrototypeOf(value)
  return Array.isArray(value) || !prototype || !Object.getPrototypeOf(prototype)
}

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  isObject(value) && typeof value.then === 'function'

export const fromKeys = <Value>(
  keys: readonly string[],
  valueOf: (key: string) => Value,
): Record<string, Value> => Object.fromEntries(keys.map((key) => [key, valueOf(key)]))

export const pick = (values: Values, keys: readonly string[]): Values =>
  fromKeys(keys, (key) => values[key])

/** Whether a value comes back the same from JSON. */
export function isJson(value: unknown, parents: unknown[] = []): boolean {
  if (isPlain(value)) {
    const path = [...parents, value]
    return !parents.includes(value) && Object.values(value).every((part) => isJson(part, path))
  }
  return value == null || ['string', 'boolean'].includes(typeof value) || Number.isFinite(value)
}
