import { diffArrays } from 'diff'
import { fromRow, type Kind, type Row } from '../../inspect/rows'
import { sliceRow, type Splice } from '../containers'

/** The search for the fewest edits takes time by the square of their number. */
const MOST_EDITS = 200

/** What turns one row into another. Undefined when that would keep less than half. */
export function splicesBetween(kind: Kind, before: Row, after: Row): Splice[] | undefined {
  const isSame = (old: number, now: number): boolean =>
    Object.is(before.values[old], after.values[now]) && before.keys?.[old] === after.keys?.[now]

  const splices: Splice[] = []
  let inserted = 0
  let old = 0
  let now = 0
  for (const { count, added, removed } of compare(
    before.values.length,
    after.values.length,
    isSame,
  )) {
    if (removed && count > 0) splices.push({ at: old, remove: count })
    if (added && count > 0) {
      const last = splices.at(-1)
      const insert = fromRow(kind, sliceRow(after, now, now + count))
      if (last && !last.insert && last.at + last.remove! === old) last.insert = insert
      else splices.push({ at: old, insert })
      inserted += count
    }
    if (!added) old += count
    if (!removed) now += count
  }
  return inserted * 2 > after.values.length ? undefined : splices
}

interface Run {
  count: number
  added?: boolean
  removed?: boolean
}

function compare(
  oldLength: number,
  newLength: number,
  isSame: (old: number, now: number) => boolean,
): Run[] {
  const shorter = Math.min(oldLength, newLength)
  let head = 0
  while (head < shorter && isSame(head, head)) head++
  let tail = 0
  while (head + tail < shorter && isSame(oldLength - 1 - tail, newLength - 1 - tail)) tail++
  const middle = (length: number): number[] =>
    Array.from({ length: length - head - tail }, (_, at) => head + at)
  const [old, now] = [middle(oldLength), middle(newLength)]
  const runs = diffArrays(old, now, { comparator: isSame, maxEditLength: MOST_EDITS }) ?? [
    { count: old.length, removed: true },
    { count: now.length, added: true },
  ]
  return [{ count: head }, ...runs]
}
