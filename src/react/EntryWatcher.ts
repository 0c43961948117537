import { isObject } from '../utils/values'
import type { FieldWatcher, WatchedField } from './FieldWatcher'

type Key = string | number

/** The field at some moment, and its version then. */
interface Seen {
  collection: unknown
  version: number
}

/** Scanning two lists is quicker than visiting the listeners, unless fewer than one entry in this many has any. */
const SPARSE = 8

/** Listens to one field for all readers of its entries, and wakes those whose entry changed. */
class EntryWatcher {
  readonly #watcher: FieldWatcher
  readonly #name: string
  readonly #field: WatchedField
  /** A key that is a number's text is kept as that number. */
  readonly #listeners = new Map<Key, Set<() => void>>()
  #seen: Seen | undefined

  constructor(watcher: FieldWatcher, name: string) {
    this.#watcher = watcher
    this.#name = name
    this.#field = watcher.field(name)
  }

  subscribe(given: Key, listener: () => void): () => void {
    const key = String(Number(given)) === given ? Number(given) : given
    if (this.#listeners.size === 0) this.#connect()
    const ofEntry = this.#listeners.get(key) ?? new Set()
    this.#listeners.set(key, ofEntry.add(listener))
    return () => {
      ofEntry.delete(listener)
      if (ofEntry.size === 0) this.#listeners.delete(key)
      if (this.#listeners.size === 0) this.#disconnect()
    }
  }

  #connect(): void {
    this.#watcher.retain()
    this.#field.listeners.add(this.#wake)
    this.#seen = this.#look()
  }

  #disconnect(): void {
    this.#seen = undefined
    this.#field.listeners.delete(this.#wake)
    this.#watcher.release()
  }

  /** Undefined while the state cannot be read. */
  #look(): Seen | undefined {
    try {
      const collection = this.#watcher.getMembers()[this.#name]
      return { collection, version: this.#field.version }
    } catch {
      return undefined
    }
  }

  readonly #wake = (): void => {
    const last = this.#seen
    this.#seen = this.#look()
    // A store that batches its notices lets components render states that were never announced.
    // Comparing the first and the last would miss those, so then every entry checks for itself.
    const isNextState = last && this.#seen?.version === last.version + 1
    const before = isNextState ? last.collection : undefined
    const now = this.#seen?.collection
    if (!isObject(before) || !isObject(now)) {
      this.#listeners.forEach(callEach)
    } else if (Array.isArray(before) && Array.isArray(now) && this.#isDense(before, now)) {
      this.#wakeChangedRows(before, now)
    } else {
      this.#listeners.forEach((ofEntry, key) => {
        if (before[key] !== now[key]) callEach(ofEntry)
      })
    }
  }

  #isDense(before: unknown[], now: unknown[]): boolean {
    return Math.max(before.length, now.length) < this.#listeners.size * SPARSE
  }

  // In a method of its own, the loop is compiled for arrays alone. It never reads past the end of
  // either, which would slow every step.
  #wakeChangedRows(before: unknown[], now: unknown[]): void {
    const shorter = Math.min(before.length, now.length)
    const longer = Math.max(before.length, now.length)
    for (let at = 0; at < shorter; at++) {
      if (before[at] !== now[at]) callEach(this.#listeners.get(at))
    }
    for (let at = shorter; at < longer; at++) callEach(this.#listeners.get(at))
  }
}

function callEach(listeners: Set<() => void> | undefined): void {
  listeners?.forEach((listener) => listener())
}

const entryWatchers = new WeakMap<WatchedField, EntryWatcher>()

export function subscribeToEntry(
  watcher: FieldWatcher,
  name: string,
  key: Key,
  listener: () => void,
): () => void {
  const field = watcher.field(name)
  const entries = entryWatchers.get(field) ?? new EntryWatcher(watcher, name)
  entryWatchers.set(field, entries)
  return entries.subscribe(key, listener)
}
