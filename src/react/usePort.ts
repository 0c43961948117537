import { useRef, useSyncExternalStore } from 'react'
import type { Port } from '../core/types'
import { shallowEqual } from '../utils/equality'
import type { Values } from '../utils/values'
import { useProvided } from './contexts'
import { ReadTracker } from './ReadTracker'
import { Selection } from './Selection'

/** Fields, derived fields and actions, as a component receives them. */
export type PortValue<Members, Derived = unknown> = Readonly<Members & Derived>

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
  const cache = useRef<ReadTracker | Selection>(undefined)
  const last = cache.current instanceof Selection ? cache.current : undefined
  let tracker = last ? last.tracker : (cache.current as ReadTracker | undefined)
  if (tracker?.watcher !== watcher) tracker = new ReadTracker(watcher)
  const selection = selector && selectionFor(tracker, selector, isEqual, last)
  const store = selection ?? tracker
  cache.current = store

  const snapshot = useSyncExternalStore(
    tracker.subscribe,
    preview ? noSnapshot : store.getSnapshot,
    preview ? noSnapshot : store.getServerSnapshot,
  )
  if (preview) tracker.pin(preview)
  if (!selection) return tracker.getView()
  return preview ? selection.select() : snapshot
  /* eslint-enable react-hooks/refs */
}

/** A preview arrives by context, so the store has nothing to wake the component for. */
const noSnapshot = (): undefined => undefined

function selectionFor(
  tracker: ReadTracker,
  selector: Selection['selector'],
  isEqual: Selection['isEqual'],
  last: Selection | undefined,
): Selection {
  if (last?.tracker !== tracker || last.selector !== selector) {
    return new Selection(tracker, selector, isEqual, last)
  }
  last.isEqual = isEqual
  return last
}
