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
const holder = createContext as unknown as Record<symbol, Record<PropertyKey, unknown> | undefined>
const key = Symbol.for(`stateport.contexts.${build}`)
// Not `Object.create(null)`, whose keys are slower to read.
const contexts = (holder[key] ??= Object.setPrototypeOf({}, null) as Record<PropertyKey, unknown>)

function sharedContext<Value>(name: string | symbol, initial?: Value): Context<Value> {
  return (contexts[name] ??= createContext(initial)) as Context<Value>
}

/** One for each port, by its name, so that a preview wakes only that port's readers. */
export const contextOf: (portName: string) => Context<Provided | undefined> = sharedContext

const empty = new Environment()

/** Changes when an instance is replaced. No port has the empty name. */
export const EnvironmentContext: Context<Environment> = sharedContext('', empty)

/** The environment above every provider. It never changes, so reading it wakes nobody. */
export const RootContext: Context<Environment> = sharedContext(key, empty)

let isDevelopment = false
try {
  isDevelopment = process.env.NODE_ENV !== 'production'
} catch {
  // Without a bundler or Node there is no `process`, and so no development mode.
}

/** What the nearest provider of a port gives, or a stand-in for an optional port. */
export function useProvided(port: Port): Provided {
  const definition = portDefinition(port)
  const provided = useContext(contextOf(definition.name))
  // A second context slows every render. React minds a skipped `useContext` only in development.
  if (provided && !isDevelopment) return provided
  // eslint-disable-next-line react-hooks/rules-of-hooks -- see above
  const root = useContext(RootContext)
  return provided ?? { watcher: watcherOf(root.find(definition)) }
}
