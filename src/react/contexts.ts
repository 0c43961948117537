import { createContext, useContext, type Context } from 'react'
import { findInstance } from '../core/createInstance'
import { infoOf } from '../core/definePort'
import type { Environment, Live } from '../core/internals'
import type { Port } from '../core/types'
import { createTable } from '../core/values'
import { Feed } from './Feed'

type Cache = Record<symbol, Record<string, unknown> | undefined>

// Shared by every copy of the package and every hot reload. They are kept on React's own function,
// because a context belongs to the copy of React that made it, and a server may run several.
// Raise the number when the insides change, so that two releases on one page keep apart.
const ours = ((createContext as unknown as Cache)[Symbol.for('stateport.3')] ??= createTable())

/** One context for each port, so a value that comes from React wakes only that port's readers. */
export const contextOf = <Value = Feed | undefined>(
  portName: string,
  initial?: Value,
): Context<Value> => (ours[portName] ??= createContext(initial)) as Context<Value>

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
