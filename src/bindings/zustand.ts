import type { StoreApi } from 'zustand/vanilla'
import type {
  Actions,
  Adapter,
  AdapterContext,
  AdapterOptions,
  Exact,
  Fields,
  Port,
} from '../core/types'
import type { Values } from '../utils/values'
import { bindStore } from './bindStore'
import type { Connection } from './BoundSource'
import type { NeededOptions, SelectingOptions } from './storeTypes'
import { unsupportedVersion } from './unsupportedVersion'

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

/** `ZustandOptions`, with lookups and queries. An option that no member needs may be left out. */
export interface ZustandPortOptions<
  Members,
  Source extends ZustandStore | (() => ZustandStore),
  GivenFields = Fields<Members>,
  Given = Actions<Members>,
  Known = Members,
>
  extends
    Partial<ZustandOptions<Members, Source, GivenFields, Given>>,
    SelectingOptions<Members, ReturnType<StoreOf<Source>['getState']>, Known> {
  store: Source
}

type Store = StoreApi<Values>
type Options = ZustandOptions<Values, Store | (() => Store), Values>

/** An adapter for a Zustand store. */
export function fromZustand<
  Members,
  Derived,
  Source extends ZustandStore | (() => ZustandStore),
  const GivenFields,
  const Given,
  Known = unknown,
>(
  port: Port<Members, Derived> & Port<Known>,
  options: ZustandPortOptions<NoInfer<Members>, Source, GivenFields, Given, NoInfer<Known>> &
    NeededOptions<NoInfer<Known>>,
): Adapter<Members, Derived> {
  const given = { ...options } as unknown as Options
  return bindStore(port, given, {
    name: 'fromZustand',
    required: ['store'],
    store: isStore(given.store) ? given.store : undefined,
    connect,
  })
}

// What `create` returns is a function too, so a store is known by its methods.
const isStore = (given: Options['store']): given is Store => 'getState' in Object(given)

function connect(getOptions: () => Options): Connection {
  const { store: given, load: firstLoad } = getOptions()
  const store = isStore(given) ? given : given()
  if (!store.getInitialState && 'persist' in store) {
    throw unsupportedVersion('fromZustand', 'zustand 4.5')
  }

  function load(fields: Values): void {
    const toPatch = getOptions().load ?? firstLoad!
    store.setState(toPatch(fields))
  }

  return {
    getState: store.getState,
    // Zustand's persist middleware reads storage at once, which the server could not.
    getServerState: 'persist' in store ? store.getInitialState : undefined,
    subscribe: store.subscribe,
    makeActions: (setUp: Options['actions'], context) => setUp(store, context),
    load: firstLoad && load,
  }
}
