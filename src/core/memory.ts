import { checkKnown } from './checks'
import { infoOf } from './definePort'
import { createEmitter } from './emitter'
import type { Values } from './internals'
import { toAdapter } from './recipe'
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
  const info = infoOf(port)
  const initial = { ...info.defaults, ...checkKnown(info, options?.initial ?? {}, info.fields) }
  return toAdapter('memory', options, {
    port: info,
    create({ resolve, onMount, getState }) {
      const { emit, on: subscribe } = createEmitter()
      let fields = initial
      let isSetUp = false
      const get = (): Values => fields
      const set = (patch: Values | ((fields: Values) => Values)): void => {
        const before = fields
        const change = typeof patch === 'function' ? patch(fields) : patch
        fields = { ...fields, ...checkKnown(info, change, info.fields) }
        try {
          if (isSetUp) getState()
        } catch (error) {
          fields = before
          throw error
        }
        emit()
      }
      const actions = setUp({ get, set, subscribe, resolve, onMount } as never) as never
      isSetUp = true
      return { getFields: get, subscribe, load: set, actions, isEager: true }
    },
  })
}
