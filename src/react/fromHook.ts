import { useState } from 'react'
import { defineAdapter } from '../core/adapter'
import { checkActions, checkFields } from '../core/checks'
import { portDefinition } from '../core/definePort'
import type { Answers } from '../core/readTypes'
import type { Adapter, AdapterOptions, Exact, Fields, Port, ReadName } from '../core/types'
import { pick } from '../utils/values'
import { needsReact, type HookAdapter } from './adapterHooks'
import { HookSource, type Rendered } from './HookSource'

export interface HookOptions<Members> extends AdapterOptions {
  /** A hook that returns the load function, which receives every field. Default: no loading. */
  useLoad?: () => (fields: Fields<Members>) => void
}

/**
 * An adapter for any hook. Its values reach components through context, in the same commit and
 * with React's full transition behaviour; in exchange, a change wakes every reader of the port.
 */
export function fromHook<Members, Derived, const Given, Known = unknown>(
  port: Port<Members, Derived> & Port<Known>,
  useMembers: () => Exact<Given, Omit<Members, ReadName<Known>> & Partial<Answers<Known>>>,
  options?: HookOptions<NoInfer<Members>>,
): Adapter<Members, Derived> {
  const named = { port: portDefinition(port), name: options?.name ?? 'fromHook' }
  const allowed = Object.keys(named.port.shape)

  function useRendered(): { props: Rendered } {
    const members = checkFields(named, useMembers(), allowed)
    const functions = checkActions(named, members, allowed)
    const load = options?.useLoad?.() as Rendered['load']
    const [arrived, setArrived] = useState<Rendered['arrived']>([])
    const fields = pick(members, named.port.fields)
    return { props: { fields, functions, load, arrived, setArrived } }
  }

  const adapter: HookAdapter<Rendered> = {
    ...named,
    showsLate: true,
    use: useRendered,
    create({ getProps }) {
      if (!getProps()) throw needsReact(named)
      return new HookSource(getProps)
    },
  }
  return defineAdapter(adapter, options)
}
