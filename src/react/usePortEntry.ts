import { useMemo, useSyncExternalStore } from 'react'
import { PortError } from '../core/PortError'
import type { Port, State } from '../core/types'
import { entryOf, listenToEntry } from './entries'
import { useFeed } from './contexts'

/** The names of the fields that hold an array or a record. */
export type CollectionName<Values> = {
  [Name in keyof Values]: NonNullable<Values[Name]> extends ReadonlyMap<unknown, unknown>
    ? never
    : NonNullable<Values[Name]> extends object
      ? Name
      : never
}[keyof Values] &
  keyof Values &
  string

export type EntryKey<Collection> = Collection extends readonly unknown[]
  ? number
  : keyof Collection & (string | number)

/** Follows one entry of an array or record, which is `undefined` while there is none. */
export function usePortEntry<
  Members,
  Derived,
  Name extends CollectionName<State<Members, Derived>>,
  Key extends EntryKey<NonNullable<State<Members, Derived>[Name]>>,
>(
  port: Port<Members, Derived>,
  field: Name,
  key: Key,
):
  | NonNullable<State<Members, Derived>[Name]>[Key &
      keyof NonNullable<State<Members, Derived>[Name]>]
  | undefined
export function usePortEntry(port: Port, field: string, key: string | number): unknown {
  const feed = useFeed(port)
  const entry = useMemo(() => {
    const collection = feed.get()[field]
    const isCollection = typeof collection === 'object' || collection === undefined
    if (!(field in feed.get()) || !isCollection || collection instanceof Map) {
      throw new PortError(
        'unknown-member',
        `the "${port.name}" port has no array or record named "${field}". ` +
          'Name one, or use `usePort` with a selector.',
      )
    }
    return {
      subscribe: (listener: () => void) => listenToEntry(feed, field, key, listener),
      get: () => entryOf(feed.get()[field], key),
    }
  }, [feed, field, key, port.name])
  return useSyncExternalStore(entry.subscribe, entry.get, () => entryOf(feed.server[field], key))
}
