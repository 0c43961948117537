import { createEmitter, logErrors } from '../utils/emitter'
import type { Values } from '../utils/values'
import { defineAdapter } from './adapter'
import { checkActions, checkKnown, checkName } from './checks'
import { portDefinition } from './definePort'
import type { Answers, GetInstance } from './readTypes'
import type { Source, SourceContext } from './source'
import type {
  Actions,
  Adapter,
  AdapterContext,
  AdapterOptions,
  Exact,
  Fields,
  Port,
  ReadName,
} from './types'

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

/** `MemoryContext`, with what lookups and queries need. */
export interface MemoryReadingContext<Members> extends MemoryContext<Members> {
  resolve: GetInstance
  /** Runs a lookup again or refetches a query, for all its readers. With no name, every one. */
  invalidate: (name?: ReadName<Members>) => void
}

export interface MemoryOptions<Members> extends AdapterOptions {
  /** Fields to start from, over the port's defaults. Default: none. */
  initial?: Partial<Fields<Members>> | undefined
}

/** An adapter that keeps the fields itself. `setUp` runs once for each instance. */
export function memory<Members, Derived, const Given, Known = unknown>(
  port: Port<Members, Derived> & Port<Known>,
  setUp: (
    context: MemoryReadingContext<NoInfer<Members>>,
  ) => Exact<Given, Actions<NoInfer<Members>> & Partial<Answers<Known>>>,
  options?: MemoryOptions<NoInfer<Members>>,
): Adapter<Members, Derived> {
  const definition = portDefinition(port)
  const given = checkKnown(definition, options?.initial ?? {}, definition.fields)
  const initial = { ...definition.defaults, ...given }
  return defineAdapter(
    {
      port: definition,
      name: 'memory',
      create: (context) => memorySource(initial, setUp as SetUp, context),
    },
    options,
  )
}

type SetUp = (context: object) => unknown

function memorySource(
  initial: Values,
  setUp: SetUp,
  { resolve, onMount, instance }: SourceContext,
): Source {
  const { adapter, port } = instance
  const changes = createEmitter()
  const revisions: Values = {}
  let fields = initial
  let isSetUp = false

  function set(patch: Values | ((fields: Values) => Values)): void {
    const before = fields
    const change = typeof patch === 'function' ? patch(fields) : patch
    fields = { ...fields, ...checkKnown(port, change, port.fields) }
    try {
      // Fields that `derive` throws on are taken back before anyone hears of them.
      if (isSetUp) instance.getState()
    } catch (error) {
      fields = before
      throw error
    }
    changes.emit()
  }

  function invalidate(name?: string): void {
    for (const read of name ? [name] : port.reads) {
      checkName(port, read, port.reads)
      revisions[read] = {}
    }
    changes.emit()
  }

  const get = (): Values => fields
  const subscribe = (listener: () => void): (() => void) => changes.on(logErrors(listener))
  const given = setUp({ get, set, subscribe, invalidate, resolve, onMount })
  const functions = checkActions(adapter, given, [...port.actions, ...port.reads])
  isSetUp = true
  return {
    getFields: get,
    call: (action, args) => functions[action]!(...args),
    answer: (name) => ({ given: functions[name], input: fields, revision: revisions[name] }),
    subscribe: changes.on,
    load: set,
  }
}
