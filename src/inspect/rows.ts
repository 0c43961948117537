// Lists, records, maps and sets, seen alike as a row of entries.
import { isObject, isPlain } from '../utils/values'

export type Kind = 'list' | 'record' | 'map' | 'set'

/** Lists and sets have no keys. */
export interface Row {
  keys?: unknown[] | undefined
  values: unknown[]
}

export function kindOfContainer(value: unknown): Kind | undefined {
  if (!isObject(value)) return undefined
  if (Array.isArray(value)) return 'list'
  if (value instanceof Map) return 'map'
  if (value instanceof Set) return 'set'
  return isPlain(value) ? 'record' : undefined
}

export function toRow(container: unknown): Row {
  if (container instanceof Map)
    return { keys: [...container.keys()], values: [...container.values()] }
  if (container instanceof Set || Array.isArray(container)) return { values: [...container] }
  return { keys: Object.keys(container as object), values: Object.values(container as object) }
}

export function fromRow(kind: Kind, { keys, values }: Row): object {
  if (kind === 'list') return values
  if (kind === 'set') return new Set(values)
  const entries = values.map((value, at) => [keys![at], value] as const)
  return kind === 'map' ? new Map(entries) : (Object.fromEntries(entries) as object)
}

export function isEmpty(value: unknown): boolean {
  if (Array.isArray(value)) return value.length === 0
  return kindOfContainer(value) !== undefined && toRow(value).values.length === 0
}
