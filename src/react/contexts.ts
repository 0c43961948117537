import { createContext, useContext, type Context } from 'react'
import { findInstance } from '../core/createInstance'
import { infoOf } from '../core/definePort'
import type { Environment, Live } from '../core/internals'
import { shared } from '../core/shared'
import type { Port } from '../core/types'
import { Feed } from './Feed'

// A context belongs to the copy of React that made it, and a server may run several copies.
// Raise the number when the insides change, so that two releases on one page keep apart.
const contexts = shared('contexts2', new WeakMap<object, Map<string, unknown>>())
const ours = contexts.get(createContext) ?? new Map<string, unknown>()
contexts.set(createContext, ours)

/** One context for each port, so a value that comes from React wakes only that port's readers. */
export const contextOf = <Value = Feed | undefined>(
  portName: string,
  initial?: Value,
): Context<Value> =>
  (ours.get(portName) ?? ours.set(portName, createContext(initial)).get(portName)) as Context<Value>

/** Changes only when an instance is replaced. No port has the empty name. */
export const EnvironmentContext: Context<Environment> = contextOf<Environment>('', {
  instances: new Map(),
  standIns: new WeakMap(),
})

export function useFeed(port: Port): Feed {
  const info = infoOf(port)
  const feed = useContext(contextOf(info.name))
  if (feed) return feed
  // eslint-disable-next-line react-hooks/rules-of-hooks -- a mounted component never gains or loses a provider
  const standIn: Live & { feed?: Feed } = findInstance(useContext(EnvironmentContext), info)
  return (standIn.feed ??= new Feed(standIn))
}
