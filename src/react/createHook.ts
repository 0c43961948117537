import { portDefinition } from '../core/definePort'
import type { PortWithReads, WithoutReads } from '../core/readTypes'
import type { Port } from '../core/types'
import { usePort, type PortValue } from './usePort'

/** `usePort`, bound to one port. */
export interface PortHook<Members, Derived = unknown> {
  (): PortValue<Members, Derived>
  <Selected>(
    selector: (value: PortValue<Members, Derived>) => Selected,
    isEqual?: (a: Selected, b: Selected) => boolean,
  ): Selected
}

/** Makes a hook for the fields and actions of a port that also has lookups or queries. */
export function createHook<Members, Derived>(
  port: PortWithReads<Members, Derived>,
): PortHook<WithoutReads<Members>, Derived>
/** Makes a port's own hook, such as `useCart`. */
export function createHook<Members, Derived>(
  port: Port<Members, Derived>,
): PortHook<Members, Derived>
export function createHook(port: Port): unknown {
  portDefinition(port)
  const useBoundPort = (selector?: never, isEqual?: never) => usePort(port, selector!, isEqual)
  return useBoundPort
}
