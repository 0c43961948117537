import type { Functions, Values } from '../utils/values'
import { defineAdapter } from './adapter'
import { adapterLabel, checkActions, copyFields } from './checks'
import { portDefinition } from './definePort'
import { PortError } from './PortError'
import type { NamedAdapter, Source } from './source'
import type { Actions, Adapter, AdapterContext, AdapterOptions, Exact, Fields, Port } from './types'

export interface StoreSource<Members, GivenFields = Fields<Members>, Given = Actions<Members>> {
  /** The port's fields. It may build new objects: equal content keeps its identity. */
  getState: () => Exact<GivenFields, Fields<Members>>
  /** Returns a function, or an object with `unsubscribe` as RxJS and XState do. */
  subscribe: (listener: () => void) => (() => void) | { unsubscribe: () => void }
  actions: Exact<Given, Actions<Members>>
  /** Replaces the store's fields. It receives all of them. Default: loading is refused. */
  load?: ((fields: Fields<Members>) => void) | undefined
  /** The fields in the server's HTML. Default: those at the provider's first render. */
  getServerState?: (() => Fields<Members>) | undefined
}

export interface StoreOptions extends AdapterOptions {
  /** The outside store. When it is a different object, a fresh instance starts. Default: none. */
  store?: object | undefined
}

/** An adapter for anything that can be subscribed to. `connect` runs once for each instance. */
export function fromStore<Members, Derived, const GivenFields, const Given>(
  port: Port<Members, Derived>,
  connect: (context: AdapterContext) => StoreSource<NoInfer<Members>, GivenFields, Given>,
  options?: StoreOptions,
): Adapter<Members, Derived> {
  const named = { port: portDefinition(port), name: options?.name ?? 'fromStore' }
  return defineAdapter(
    {
      ...named,
      store: options?.store,
      create: ({ resolve, onMount }) => storeSource(named, connect({ resolve, onMount }) as never),
    },
    options,
  )
}

function storeSource(adapter: NamedAdapter, store: StoreSource<Values, Values, Functions>): Source {
  for (const method of ['getState', 'subscribe'] as const) {
    if (typeof (store as Partial<typeof store> | undefined)?.[method] === 'function') continue
    throw new PortError(
      'invalid-adapter',
      `${adapterLabel(adapter)} has no \`${method}\`. Return \`{ getState, subscribe, actions }\`.`,
    )
  }
  checkActions(adapter, store.actions)
  let fields: Values | undefined
  return {
    getFields() {
      fields = copyFields(adapter, store.getState(), fields)
      return fields
    },
    call: (action, args) => (store.actions as Functions)[action]!(...args),
    subscribe(listener) {
      const subscription = store.subscribe(() => listener())
      return typeof subscription === 'function' ? subscription : () => subscription.unsubscribe()
    },
    load: store.load && ((_, loaded) => store.load!(loaded)),
    getServerFields: () => store.getServerState && copyFields(adapter, store.getServerState()),
  }
}
