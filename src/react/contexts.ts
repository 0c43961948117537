import { createContext, useContext, type Context } from 'react'
import { portDefinition } from '../core/definePort'
import { Environment } from '../core/Environment'
import type { Port } from '../core/types'
import type { Values } from '../utils/values'
import { watcherOf, type FieldWatcher } from './FieldWatcher'

/** What a port's context holds. */
export interface Provided {
  watcher: FieldWatcher
  /** The members for this render, when they come from React and not from a store. */
  preview?: Values | undefined
}

/** The build defines it as a hash of the sources. */
declare const STATEPORT_BUILD: string | undefined
const build = typeof STATEPORT_BUILD === 'string' ? STATEPORT_BUILD : 'source'

/**
 * Every copy of one build, and every hot reload, shares its contexts. They are kept on React's own
 * function, because a context belongs to the copy of React that made it, and a server may run several.
 */
function sharedContext<Value>(name: string, initial: Value): Context<Value> {
  const holder = createContext as unknown as Record<symbol, Context<Value> | undefined>
  const key = Symbol.for(`stateport.${build}.${name}`)
  holder[key] ??= createContext(initial)
  return holder[key]
}

const empty = new Environment()

/** Changes when an instance is replaced. */
export const EnvironmentContext: Context<Environment> = sharedContext('environment', empty)

/** The environment above every provider. It never changes, so reading it wakes nobody. */
export const RootContext: Context<Environment> = sharedContext('root', empty)

const portContexts = new Map<string, Context<Provided | undefined>>()

/** One for each port, so that a preview wakes only that port's readers. */
export function contextOf(portName: string): Context<Provided | undefined> {
  let context = portContexts.get(portName)
  if (!context) {
    context = sharedContext<Provided | undefined>(`port.${portName}`, undefined)
    portContexts.set(portName, context)
  }
  return context
}

/** What the nearest provider of a port gives, or a stand-in for an optional port. */
export function useProvided(port: Port): Provided {
  const definition = portDefinition(port)
  const provided = useContext(contextOf(definition.name))
  const root = useContext(RootContext)
  return provided ?? { watcher: watcherOf(root.find(definition)) }
}
