import { isObject } from '../core/values'
import type { Feed, ReadSet } from './Feed'

type Key = string | number

/** An own entry only, so that a key such as `constructor` is missing like any other. */
export const entryOf = (collection: unknown, key: Key): unknown =>
  isObject(collection) && Object.hasOwn(collection, key) ? collection[key] : undefined

/** Listeners by entry. A key that is a number's text is kept as that number. */
type EntryIndex = Map<Key, Set<() => void>>

const indexes = new WeakMap<ReadSet, EntryIndex>()

/** All entries of a field share one listener on the feed, which finds those that changed. */
export function listenToEntry(
  feed: Feed,
  field: string,
  key: Key,
  listener: () => void,
): () => void {
  const reads = feed.widen(feed.index[0]!, field)
  let index = indexes.get(reads)
  if (!index) {
    indexes.set(reads, (index = new Map()))
    reads.listeners.add(followField(index, feed, field))
  }
  const place = typeof key === 'string' && String(+key) === key ? +key : key
  const ofEntry = index.get(place) ?? new Set()
  feed.follow(1)
  index.set(place, ofEntry.add(listener))
  return () => {
    if (ofEntry.delete(listener) && !ofEntry.size) index.delete(place)
    feed.follow(-1)
  }
}

const wake = (ofEntry: Set<() => void> | undefined): void => ofEntry?.forEach((call) => call())

function followField(index: EntryIndex, feed: Feed, field: string): () => void {
  let last = feed.get()[field]
  return () => {
    // A store that batches its notifications lets components render states that were never
    // announced. Comparing first and last would miss those, so every entry checks for itself.
    const before = feed.step > feed.notified + 1 ? undefined : last
    wakeEntries(index, before, (last = feed.get()[field]))
  }
}

function wakeEntries(index: EntryIndex, before: unknown, now: unknown): void {
  if (!isObject(before) || !isObject(now)) {
    index.forEach(wake)
  } else if (
    Array.isArray(before) &&
    Array.isArray(now) &&
    Math.max(before.length, now.length) < index.size * 8
  ) {
    // Scanning two arrays is far quicker than visiting the index, unless few entries are shown.
    wakeChanged(index, before, now)
  } else {
    index.forEach((ofEntry, key) => {
      if (before[key] !== now[key]) wake(ofEntry)
    })
  }
}

// A function of its own, so that the loop is compiled for arrays alone.
function wakeChanged(index: EntryIndex, before: unknown[], now: unknown[]): void {
  const shared = Math.min(before.length, now.length)
  for (let at = 0; at < shared; at++) if (before[at] !== now[at]) wake(index.get(at))
  for (let at = shared; at < before.length || at < now.length; at++) wake(index.get(at))
}
