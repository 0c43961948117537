import { isObject } from '../core/values'
import type { Feed, Listener } from './feed'

type Key = string | number

/** An own entry only, so that a key such as `constructor` is missing like any other. */
export const entryOf = (collection: unknown, key: Key): unknown =>
  isObject(collection) && Object.hasOwn(collection, key) ? collection[key] : undefined

interface EntryIndex {
  listeners: Map<string, Set<() => void>>
  onChange: Listener
}

const indexes = new WeakMap<Feed, Map<string, EntryIndex>>()

/** All entries of a field share one subscription to the feed, which finds those that changed. */
export function listenToEntry(
  feed: Feed,
  field: string,
  key: Key,
  listener: () => void,
): () => void {
  const fields = indexes.get(feed) ?? new Map<string, EntryIndex>()
  const index = fields.get(field) ?? createIndex(feed, field)
  indexes.set(feed, fields.set(field, index))
  const { listeners, onChange } = index
  const name = String(key)
  const ofEntry = listeners.get(name) ?? new Set()
  if (!listeners.size) feed.listen(field, onChange)
  listeners.set(name, ofEntry.add(listener))
  return () => {
    if (ofEntry.delete(listener) && !ofEntry.size) listeners.delete(name)
    if (!listeners.size) feed.unlisten(field, onChange)
  }
}

function createIndex(feed: Feed, field: string): EntryIndex {
  const listeners: EntryIndex['listeners'] = new Map()
  const wake = (ofEntry: Set<() => void> | undefined): void => ofEntry?.forEach((call) => call())
  const onChange: Listener = (before) => {
    const now = feed.get()[field]
    if (!isObject(before) || !isObject(now)) {
      listeners.forEach(wake)
    } else if (Array.isArray(before) && Array.isArray(now) && now.length < listeners.size * 8) {
      // Scanning two arrays is far quicker than visiting the index, unless few entries are shown.
      for (let at = Math.max(before.length, now.length); at--;) {
        if (before[at] !== now[at]) wake(listeners.get(String(at)))
      }
    } else {
      listeners.forEach((ofEntry, key) => {
        if (before[key] !== now[key]) wake(ofEntry)
      })
    }
  }
  return { listeners, onChange }
}
