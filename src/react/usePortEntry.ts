import { useMemo } from 'react'
import { PortError } from '../core/PortError'
import type { Port, State } from '../core/types'
import { isObject, type Values } from '../utils/values'
import { catchUp } from '../utils/catchUp'
import { useProvided } from './contexts'
import { subscribeToEntry } from './EntryWatcher'
import { useSyncExternalStore } from './useSyncExternalStore'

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
  const { watcher, preview } = useProvided(port)
  const entry = useMemo(() => {
    checkCollection(port, preview ?? watcher.getMembers(), field)
    return {
      subscribe(listener: () => void) {
        const unsubscribe = subscribeToEntry(watcher, field, key, listener)
        catchUp(listener)
        return unsubscribe
      },
      getSnapshot: () => entryOf((preview ?? watcher.getMembers())[field], key),
      getServerSnapshot: () => entryOf((preview ?? watcher.serverMembers)[field], key),
    }
  }, [port, watcher, preview, field, key])
  return useSyncExternalStore(entry.subscribe, entry.getSnapshot, entry.getServerSnapshot)
}

/** An own entry only, so that a key such as `constructor` is missing like any other. */
const entryOf = (collection: unknown, key: string | number): unknown =>
  isObject(collection) && Object.hasOwn(collection, key) ? collection[key] : undefined

function checkCollection(port: Port, members: Values, field: string): void {
  const collection = members[field]
  const isCollection = typeof collection === 'object' || collection === undefined
  if (field in members && isCollection && !(collection instanceof Map)) return
  throw new PortError(
    'unknown-member',
    `the "${port.name}" port has no array or record named "${field}". ` +
      'Name one, or use `usePort` with a selector.',
  )
}
