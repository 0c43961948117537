import { createContext, type Context } from 'react'
import { createEnvironment } from '../core/createInstance'
import type { Environment } from '../core/internals'
import { shared } from '../core/shared'
import type { Feed } from './Feed'

// A context belongs to the copy of React that made it, and a server may run several copies.
const contexts = shared('contexts', () => new WeakMap<object, Map<string, unknown>>())
const ours = contexts.get(createContext) ?? new Map<string, unknown>()
contexts.set(createContext, ours)

function contextFor<Value>(name: string, initial?: Value): Context<Value> {
  return (ours.get(name) ?? ours.set(name, createContext(initial)).get(name)) as Context<Value>
}

/** Changes only when an instance is replaced. No port has the empty name. */
export const EnvironmentContext: Context<Environment> = contextFor('', createEnvironment())

/** One context for each port, so a value that comes from React wakes only that port's readers. */
export const feedContext: (portName: string) => Context<Feed | undefined> = contextFor
