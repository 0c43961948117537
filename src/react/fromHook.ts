import { useState } from 'react'
import { checkActions, checkFields } from '../core/checks'
import { keepEqual } from '../core/deepEqual'
import { infoOf } from '../core/definePort'
import type { Functions, Source, SourceContext, Values, PortInfo } from '../core/internals'
import { toAdapter } from '../core/recipe'
import type { Adapter, AdapterOptions, Exact, Fields, Port } from '../core/types'
import { fromKeys } from '../core/values'
import { awaitCalls } from './awaitCalls'

export interface HookOptions<Members> extends AdapterOptions {
  /** A hook that returns the load function, which receives every field. Default: no loading. */
  useLoad?: () => (fields: Fields<Members>) => void
}

/** What one render of the hooks gave. */
interface Rendered {
  members: Values
  load: ((fields: Values) => void) | undefined
  /** Callbacks whose state update is part of this render. */
  arrived: readonly (() => void)[]
  setArrived: (change: (arrived: Rendered['arrived']) => Rendered['arrived']) => void
}

/**
 * An adapter for any hook. Its values reach components through context, in the same commit and
 * with React's full transition behaviour; in exchange, a change wakes every reader of the port.
 */
export function fromHook<Members, Derived, const Given>(
  port: Port<Members, Derived>,
  useMembers: () => Exact<Given, NoInfer<Members>>,
  options?: HookOptions<NoInfer<Members>>,
): Adapter<Members, Derived> {
  const info = infoOf(port)
  const name = options?.name ?? 'fromHook'
  const required = [...info.fields, ...info.actions]
  return toAdapter<Members, Derived, Rendered>(name, options, {
    port: info,
    use: function useRendered() {
      const members = checkFields({ port: info, name }, useMembers(), required)
      checkActions({ port: info, name }, members)
      const load = options?.useLoad?.() as Rendered['load']
      const [arrived, setArrived] = useState<Rendered['arrived']>([])
      return { props: { members, load, arrived, setArrived } }
    },
    create: (context) => hookSource(info, context),
  })
}

function hookSource(port: PortInfo, context: SourceContext<Rendered>): Source<Rendered> {
  const { props } = context
  let fields = keepEqual(port.fields, undefined, props().members)
  // Loaded but not yet rendered. A second load must build on it, or it would undo the first.
  let loading: Values = {}
  let { setArrived } = props()
  const waiting = new Set<() => void>()

  // A state update made beside a change shares its lane, so it commits when that change does.
  const settle = (done: () => void): void => {
    const callback = (): void => done()
    waiting.add(callback)
    props().setArrived((arrived) => [...arrived.filter((old) => waiting.has(old)), callback])
  }

  awaitCalls(context, settle)

  function load(patch: Values): void {
    const mine = (loading = { ...loading, ...patch })
    props().load!({ ...fields, ...mine })
    settle(() => {
      if (loading === mine) loading = {}
    })
  }

  return {
    getFields: () => fields,
    actions: fromKeys(
      port.actions,
      (name) =>
        (...args) =>
          (props().members as Functions)[name]!(...args),
    ),
    load: props().load && ((_, patch) => load(patch)),
    preview: (recipe) => keepEqual(port.fields, fields, recipe.props!.members),
    update() {
      const next = keepEqual(port.fields, fields, props().members)
      // A change to the provider's list remounts the hooks, and updates sent to them never arrive.
      const isRemounted = setArrived !== (setArrived = props().setArrived)
      const due = isRemounted ? [...waiting] : props().arrived
      // Their state was reset too, which a wrapper would take for an edit, so it is put back.
      if (isRemounted && next !== fields && props().load) load(fields)
      else fields = next
      for (const callback of due) if (waiting.delete(callback)) callback()
    },
    settle,
    getLoading: () => loading,
  }
}
