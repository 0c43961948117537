import { useRef } from 'react'
import type { PortWithReads, WithoutReads } from '../core/readTypes'
import type { Port } from '../core/types'
import { shallowEqual } from '../utils/equality'
import type { Values } from '../utils/values'
import { useProvided } from './contexts'
import { ReadTracker } from './ReadTracker'
import { useSyncExternalStore } from './useSyncExternalStore'

/** Fields, derived fields and actions, as a component receives them. */
export type PortValue<Members, Derived = unknown> = Readonly<Members & Derived>

/** Reads the fields and actions of a port that also has lookups or queries. */
export function usePort<Members, Derived>(
  port: PortWithReads<Members, Derived>,
): PortValue<WithoutReads<Members>, Derived>
/** Selects from the fields and actions of a port that also has lookups or queries. */
export function usePort<Members, Derived, Selected>(
  port: PortWithReads<Members, Derived>,
  selector: (value: PortValue<WithoutReads<Members>, Derived>) => Selected,
  isEqual?: (a: Selected, b: Selected) => boolean,
): Selected
/** Reads a port. The component re-renders only when a field that it has read changes. */
export function usePort<Members, Derived>(port: Port<Members, Derived>): PortValue<Members, Derived>
/** Selects from a port. The component re-renders when the selection differs, shallowly by default. */
export function usePort<Members, Derived, Selected>(
  port: Port<Members, Derived>,
  selector: (value: PortValue<Members, Derived>) => Selected,
  isEqual?: (a: Selected, b: Selected) => boolean,
): Selected
export function usePort(
  port: Port,
  selector?: (value: Values) => unknown,
  isEqual: (a: unknown, b: unknown) => boolean = shallowEqual,
): unknown {
  const { watcher, preview } = useProvided(port)

  /* eslint-disable react-hooks/refs -- a cache: any tracker gives the same values */
  const cache = useRef<ReadTracker>(undefined)
  if (cache.current?.watcher !== watcher) cache.current = new ReadTracker(watcher)
  const tracker = cache.current

  const getSnapshot = selector ? () => tracker.pull().select(selector, isEqual) : tracker.getChanges
  // A preview arrives by context, so the store has nothing to wake the component for.
  const previewed = preview && tracker.pin(preview).select(selector, isEqual)
  const snapshot = useSyncExternalStore(
    tracker.subscribe,
    preview ? () => previewed : getSnapshot,
    () => tracker.pin(preview ?? watcher.serverMembers).select(selector, isEqual),
  )
  return selector ? snapshot : tracker.getView()
  /* eslint-enable react-hooks/refs */
}
