// How a recording tells a long container as changes to another.
import { toRow, type Row } from '../inspect/rows'

/** Removes some entries, and puts those of `insert` in their place. */
export interface Splice {
  /** A position in the container as it was before any splice. */
  at: number
  remove?: number
  /** A container of the same kind. */
  insert?: unknown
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
