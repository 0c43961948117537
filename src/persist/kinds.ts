import { isObject, isPlain, type Values } from '../utils/values'

export const isRecord = (value: unknown): value is Values =>
  isObject(value) && !Array.isArray(value)

export const isPlainRecord = (value: unknown): value is Values => isRecord(value) && isPlain(value)

export const isInstance = (value: unknown): boolean => isObject(value) && !isPlain(value)

/** A map, a set or the like, whose entries JSON leaves out. */
export const isCollection = (value: unknown): value is Iterable<unknown> =>
  isRecord(value) && Symbol.iterator in value

export const hasToJson = (value: unknown): value is { toJSON: () => unknown } =>
  typeof (value as Values | null | undefined)?.toJSON === 'function'

/** An object that JSON stores as another object, as Immutable's are, has the kind of that one. */
function kindOf(value: unknown): string {
  const json = hasToJson(value) && value.toJSON()
  return Object.prototype.toString.call(isObject(json) ? json : value)
}

/** An empty default says nothing of its field's kind, and any field but a list may be emptied. */
export function hasKindOf(example: unknown, value: unknown): boolean {
  if (example == null) return true
  return value == null ? !Array.isArray(example) : kindOf(value) === kindOf(example)
}

/** Whether plain data stands where the default has a map or a set, at any depth. */
export function replacesCollection(example: unknown, value: unknown): boolean {
  if (example === value || !isPlain(value)) return false
  if (isCollection(example)) return !hasToJson(example)
  return (
    isPlainRecord(example) &&
    Object.keys(example).some((key) => replacesCollection(example[key], value[key]))
  )
}
