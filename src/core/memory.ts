import { createEmitter, logErrors } from '../utils/emitter'
import type { Values } from '../utils/values'
import { defineAdapter } from './adapter'
import { checkActions, checkKnown } from './checks'
import { portDefinition } from './definePort'
import type { NamedAdapter, Source, SourceContext } from './source'
import type { Actions, Adapter, AdapterContext, AdapterOptions, Exact, Fields, Port } from './types'

export interface MemoryContext<Members> extends AdapterContext {
  /** The current fields. */
  get: () => Fields<Members>
  /** Replaces some fields, given as a patch or as a function from the fields to a patch. */
  set: <const Patch>(
    patch:
      | Partial<Fields<Members>>
      | ((fields: Fields<Members>) => Exact<Patch, Partial<Fields<Members>>>),
  ) => void
  /** Follows the adapter's own fields, which `load` also changes. Use it inside `onMount`. */
  subscribe: (listener: () => void) => () => void
}

export interface MemoryOptions<Members> extends AdapterOptions {
  /** Fields to start from, over the port's defaults. Default: none. */
  initial?: Partial<Fields<Members>> | undefined
}

/** An adapter that keeps the fields itself. `setUp` runs once for each instance. */
export function memory<Members, Derived, const Given>(
  port: Port<Members, Derived>,
  setUp: (context: MemoryContext<NoInfer<Members>>) => Exact<Given, Actions<NoInfer<Members>>>,
  options?: MemoryOptions<NoInfer<Members>>,
): Adapter<Members, Derived> {
  const definition = portDefinition(port)
  const named = { port: definition, name: options?.name ?? 'memory' }
  const given = checkKnown(definition, options?.initial ?? {}, definition.fields)
  const initial = { ...definition.defaults, ...given }
  return defineAdapter(
    { ...named, create: (context) => memorySource(named, initial, setUp as SetUp, context) },
    options,
  )
}

type SetUp = (context: object) => unknown

function memorySource(
  adapter: NamedAdapter,
  initial: Values,
  setUp: SetUp,
  { resolve, onMount, getState }: SourceContext,
): Source {
  const { port } = adapter
  const changes = createEmitter()
  let fields = initial
  let isSetUp = false

  function set(patch: Values | ((fields: Values) => Values)): void {
    const before = fields
    const change = typeof patch === 'function' ? patch(fields) : patch
    fields = { ...fields, ...checkKnown(port, change, port.fields) }
    try {
      // Fields that `derive` throws on are taken back before anyone hears of them.
      if (isSetUp) getState()
    } catch (error) {
      fields = before
      throw error
    }
    changes.emit()
  }

  const get = (): Values => fields
  const subscribe = (listener: () => void): (() => void) => changes.on(logErrors(listener))
  const actions = checkActions(adapter, setUp({ get, set, subscribe, resolve, onMount }))
  isSetUp = true
  return {
    getFields: get,
    call: (action, args) => actions[action]!(...args),
    subscribe: changes.on,
    load: (_, loaded) => set(loaded),
  }
}
