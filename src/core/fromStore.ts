import type { Functions, Values } from '../utils/values'
import { defineAdapter } from './adapter'
import { checkReads, givenFor, type ReadOptions } from './checkReads'
import { adapterLabel, checkActions, copyFields } from './checks'
import { portDefinition } from './definePort'
import { PortError } from './PortError'
import type { LookupAnswers, QueryAnswers, ReadingContext } from './readTypes'
import type { NamedAdapter, Source } from './source'
import type { Actions, Adapter, AdapterOptions, Exact, Fields, Port } from './types'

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

/** What a `StoreSource` adds for a port with lookups or queries. */
export interface StoreReads<Members> {
  /** They read the store themselves, and run again whenever it notifies. Default: none. */
  lookups?: LookupAnswers<Members>
  /** For each query, a source or a plain function. Default: none. */
  queries?: QueryAnswers<Members>
}

export interface StoreOptions extends AdapterOptions {
  /** The outside store. When it is a different object, a fresh instance starts. Default: none. */
  store?: object | undefined
}

/** An adapter for anything that can be subscribed to. `connect` runs once for each instance. */
export function fromStore<Members, Derived, const GivenFields, const Given, Known = unknown>(
  port: Port<Members, Derived> & Port<Known>,
  connect: (
    context: ReadingContext,
  ) => StoreSource<NoInfer<Members>, GivenFields, Given> & StoreReads<NoInfer<Known>>,
  options?: StoreOptions,
): Adapter<Members, Derived> {
  return defineAdapter(
    {
      port: portDefinition(port),
      name: 'fromStore',
      store: options?.store,
      mayMutate: true,
      create: ({ resolve, onMount, instance }) =>
        storeSource(instance.adapter, connect({ resolve, onMount } as ReadingContext) as never),
    },
    options,
  )
}

function storeSource(
  adapter: NamedAdapter,
  store: StoreSource<Values, Values, Functions> & ReadOptions,
): Source {
  for (const method of ['getState', 'subscribe'] as const) {
    if (typeof (store as Partial<typeof store> | undefined)?.[method] === 'function') continue
    throw new PortError(
      'invalid-adapter',
      `${adapterLabel(adapter)} has no \`${method}\`. Return \`{ getState, subscribe, actions }\`.`,
    )
  }
  checkActions(adapter, store.actions)
  checkReads(adapter.port, store)
  let fields: Values | undefined
  /** Counts the moments at which a lookup may have changed: the store's state is out of sight. */
  let changes = 0
  let isSubscribed = false
  return {
    getFields() {
      fields = copyFields(adapter, store.getState(), fields)
      return fields
    },
    call: (action, args) => (store.actions as Functions)[action]!(...args),
    subscribe(listener) {
      isSubscribed = true
      changes++
      const subscription = store.subscribe(() => {
        changes++
        listener()
      })
      return () => {
        isSubscribed = false
        changes++
        if (typeof subscription === 'function') subscription()
        else subscription.unsubscribe()
      }
    },
    answer: (name) => ({
      given: givenFor(store, name),
      input: changes,
      isUnwatched: !isSubscribed,
    }),
    load: store.load && ((_, loaded) => store.load!(loaded)),
    getServerFields: () => store.getServerState && copyFields(adapter, store.getServerState()),
  }
}
