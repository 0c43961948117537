import { createContext, useContext, type Context } from 'react'
import { portDefinition } from '../core/definePort'
import { Environment } from '../core/Environment'
import type { Answer } from '../core/source'
import type { Port } from '../core/types'
import type { Values } from '../utils/values'
import { watcherOf, type FieldWatcher } from './FieldWatcher'

/** What a port's context holds. */
export interface Provided {
  watcher: FieldWatcher
  /** The members for this render, when they come from React and not from a store. */
  preview?: Values | undefined
  /** Likewise for lookups and queries. */
  answers?: Record<string, Answer> | undefined
}

/** The build defines it as a hash of the sources. */
declare const STATEPORT_BUILD: string | undefined
const build = typeof STATEPORT_BUILD === 'string' ? STATEPORT_BUILD : 'source'

// Every copy of one build, and every hot reload, shares its contexts. They are kept on React's own
// function, because a context belongs to the copy of React that made it, and a server may run several.
const holder = createContext as unknown as Record<symbol, Map<unknown, unknown> | undefined>
const key = Symbol.for(`stateport.contexts.${build}`)
holder[key] ??= new Map()
const contexts = holder[key]

function sharedContext<Value>(name: string | number, initial?: Value): Context<Value> {
  if (!contexts.has(name)) contexts.set(name, createContext(initial))
  return contexts.get(name) as Context<Value>
}

/** One for each port, by its name, so that a preview wakes only that port's readers. */
export const contextOf: (portName: string) => Context<Provided | undefined> = sharedContext

// The other two have numbers, which no port has for a name.
const empty = new Environment()

/** Changes when an instance is replaced. */
export const EnvironmentContext: Context<Environment> = sharedContext(0, empty)

/** The environment above every provider. It never changes, so reading it wakes nobody. */
export const RootContext: Context<Environment> = sharedContext(1, empty)

/** What the nearest provider of a port gives, or a stand-in for an optional port. */
export function useProvided(port: Port): Provided {
  const definition = portDefinition(port)
  const provided = useContext(contextOf(definition.name))
  const root = useContext(RootContext)
  return provided ?? { watcher: watcherOf(root.find(definition)) }
}
