import type { StoreApi } from 'zustand/vanilla'
import type { Values } from '../core/internals'
import type {
  Actions,
  Adapter,
  AdapterContext,
  AdapterOptions,
  Exact,
  Fields,
  Port,
} from '../core/types'
import { bind, selecting } from './bind'

/** The part of a Zustand store that every middleware leaves as it is. */
type ZustandStore = Pick<StoreApi<unknown>, 'getState' | 'getInitialState'> & {
  subscribe: (listener: () => void) => () => void
}

type StoreOf<Source> = Source extends ZustandStore
  ? Source
  : Source extends () => infer Store
    ? Extract<Store, ZustandStore>
    : never

export interface ZustandOptions<
  Members,
  Source extends ZustandStore | (() => ZustandStore),
  GivenFields = Fields<Members>,
  Given = Actions<Members>,
> extends AdapterOptions {
  /** A store, or a function that makes one for each instance. */
  store: Source
  /** Picks the port's fields from the store's state. */
  select: (state: ReturnType<StoreOf<Source>['getState']>) => Exact<GivenFields, Fields<Members>>
  actions: (store: StoreOf<Source>, context: AdapterContext) => Exact<Given, Actions<Members>>
  /** Returns the `setState` patch that replaces the fields. Default: loading is refused. */
  load?: (fields: Fields<Members>) => Partial<ReturnType<StoreOf<Source>['getState']>>
}

/** An adapter for a Zustand store. */
export function fromZustand<
  Members,
  Derived,
  Source extends ZustandStore | (() => ZustandStore),
  const GivenFields,
  const Given,
>(
  port: Port<Members, Derived>,
  options: ZustandOptions<NoInfer<Members>, Source, GivenFields, Given>,
): Adapter<Members, Derived> {
  const given = { ...options } as unknown as ZustandOptions<Values, StoreApi<Values>, Values>
  // What `create` returns is a function too, so a store is known by its methods.
  const outside = 'getState' in Object(given.store) ? (given.store as StoreApi<Values>) : undefined
  return bind(port, given, {
    name: 'fromZustand',
    required: ['store', 'select', 'actions'],
    store: outside,
    connect(latest) {
      const store = outside ?? (given.store as unknown as () => StoreApi<Values>)()
      const { load, select } = latest()
      return {
        tools: (context) => [store, context],
        getState: selecting(store.getState, latest),
        // Zustand's persist middleware reads storage at once, which the server could not.
        getServerState: 'persist' in store ? () => select(store.getInitialState()) : undefined,
        subscribe: store.subscribe,
        load: load && ((fields) => store.setState((latest().load ?? load)(fields))),
      }
    },
  })
}
