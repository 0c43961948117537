// Lists, records, maps and sets, seen alike as a row of entries.
import { isObject, isPlain } from '../utils/values'

export type Kind = 'list' | 'record' | 'map' | 'set'

/** Lists and sets have no keys. */
export interface Row {
  keys?: unknown[] | undefined
  values: unknown[]
}

/** Removes some entries, and puts those of `insert` in their place. */
export interface Splice {
  /** A position in the container as it was before any splice. */
  at: number
  remove?: number
  /** A container of the same kind. */
  insert?: unknown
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

/** Gives a container other values, in place. */
export function refill(container: object, keys: unknown[] | undefined, values: unknown[]): void {
  if (container instanceof Set) container.clear()
  values.forEach((value, at) => {
    if (container instanceof Set) container.add(value)
    else if (container instanceof Map) container.set(keys![at], value)
    else Object.defineProperty(container, (keys?.[at] ?? at) as string, { value })
  })
}

export const sliceRow = ({ keys, values }: Row, from: number, to?: number): Row => ({
  keys: keys?.slice(from, to),
  values: values.slice(from, to),
})

/** `splices` are in the order of their positions. */
export function applySplices(row: Row, splices: readonly Splice[]): Row {
  const pieces: Row[] = []
  let kept = 0
  for (const { at, remove = 0, insert } of splices) {
    pieces.push(sliceRow(row, kept, at))
    if (insert) pieces.push(toRow(insert))
    kept = at + remove
  }
  pieces.push(sliceRow(row, kept))
  const join = (parts: unknown[][]): unknown[] => ([] as unknown[]).concat(...parts)
  return {
    keys: row.keys && join(pieces.map(({ keys }) => keys!)),
    values: join(pieces.map(({ values }) => values)),
  }
}

/** A long container, told as its differences from another. */
export class Changed {
  constructor(
    readonly base: object,
    readonly splices: readonly Splice[],
  ) {}
}
