import { useRef, useSyncExternalStore } from 'react'
import type { Values } from '../core/internals'
import type { Port } from '../core/types'
import { shallowEqual } from '../core/values'
import { Reader } from './Reader'
import { useFeed } from './contexts'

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
  const feed = useFeed(port)
  const cache = useRef<Reader>(undefined)
  /* eslint-disable react-hooks/refs -- a cache: any reader of this feed gives the same values */
  let reader = cache.current
  if (reader?.feed !== feed) cache.current = reader = new Reader(feed, reader?.selected)
  const get = selector ? selecting(reader, selector, isEqual) : reader.getState
  const snapshot = useSyncExternalStore(
    reader.subscribe,
    get,
    selector ? get.bind(0, true) : unchanged,
  )
  return selector ? snapshot : reader.show()
  /* eslint-enable react-hooks/refs */
}

/** A reader's snapshot while it hydrates. */
const unchanged = (): number => 0

/** Runs the selector once for each view, so one that builds new objects still settles. */
function selecting(
  reader: Reader,
  selector: (value: Values) => unknown,
  isEqual: (a: unknown, b: unknown) => boolean,
): (isHydrating?: boolean) => unknown {
  let view: Values | undefined
  let selected: unknown
  return (isHydrating) => {
    if (!isHydrating) reader.getState()
    const next = reader.show()
    if (next !== view) {
      selected = selector(next)
      if (reader.selected && isEqual(reader.selected[0], selected)) selected = reader.selected[0]
      else reader.selected = [selected]
      view = next
    }
    return selected
  }
}
