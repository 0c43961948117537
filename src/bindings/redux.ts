'use client'

import { useContext, type Context } from 'react'
import { ReactReduxContext } from 'react-redux'
import { PortError } from '../core/PortError'
import type { FunctionFor } from '../core/readTypes'
import type {
  Actions,
  Adapter,
  AdapterContext,
  AdapterOptions,
  Exact,
  Fields,
  Port,
} from '../core/types'
import { fromKeys, type Functions, type Values } from '../utils/values'
import { bindStore } from './bindStore'
import type { Connection } from './BoundSource'
import type { ReduxAction, ReduxDispatch, ReduxStore } from './reduxTypes'
import type { NeededOptions, SelectingOptions } from './storeTypes'

export { rtkMutation, rtkQuery } from './rtk'
export { selectorFactory, type SelectorFactory } from './selectorFactory'

export interface ReduxContext<Root> extends AdapterContext {
  dispatch: ReduxDispatch<Root>
  getState: () => Root
  /** Follows the store. Use it inside `onMount`. */
  subscribe: (listener: () => void) => () => void
}

/** Where a Redux adapter finds its store. */
export interface ReduxStoreOptions<Root = unknown> extends AdapterOptions {
  /** Default: the store of react-redux's `<Provider>`. */
  store?: ReduxStore<Root> | undefined
  /** The context that was given to that `<Provider>`. Default: react-redux's own. */
  context?: { readonly Consumer: unknown; readonly Provider: unknown } | undefined
}

export interface ReduxOptions<
  Members,
  Root,
  GivenFields = Fields<Members>,
  Given = Actions<Members>,
> extends ReduxStoreOptions<Root> {
  /** Picks the port's fields from the root state. */
  select: (root: Root) => Exact<GivenFields, Fields<Members>>
  actions: (context: ReduxContext<Root>) => Exact<Given, Actions<Members>>
  /** Returns the action or actions that replace the fields. Default: loading is refused. */
  load?: (fields: Fields<Members>) => ReduxAction | readonly ReduxAction[]
}

/** For each action, a creator whose action or thunk gives the right result when dispatched. */
type ActionCreators<Members> = {
  [Name in keyof Actions<Members>]: Actions<Members>[Name] extends (
    ...args: infer Args
  ) => infer Result
    ? FunctionFor<
        Name,
        Args,
        void extends Result ? unknown : Result | ((...args: never[]) => Result)
      >
    : never
}

/** `ReduxOptions`, with lookups and queries. An option that no member needs may be left out. */
export interface ReduxPortOptions<
  Members,
  Root,
  GivenFields = Fields<Members>,
  Given = Actions<Members>,
  Known = Members,
>
  extends
    Partial<Omit<ReduxOptions<Members, Root, GivenFields, Given>, 'actions'>>,
    SelectingOptions<Members, Root, Known> {
  /** An action creator or thunk for each action, or a function that returns the actions. */
  actions?: ReduxOptions<Members, Root, GivenFields, Given>['actions'] | ActionCreators<Members>
}

interface Provided {
  store: ReduxStore<unknown> & { dispatch: ReduxDispatch<unknown> }
  getServerState?: (() => unknown) | undefined
}

type Options = Omit<ReduxOptions<Values, unknown, Values>, 'store'> & Partial<Provided>

/** An adapter for a Redux store that already exists. Each instance subscribes to it once. */
export function fromRedux<Members, Derived, Root, const GivenFields, const Given, Known = unknown>(
  port: Port<Members, Derived> & Port<Known>,
  options: ReduxPortOptions<NoInfer<Members>, Root, GivenFields, Given, NoInfer<Known>> &
    NeededOptions<NoInfer<Known>>,
): Adapter<Members, Derived> {
  const given = { ...options } as unknown as Options

  function useStore(): Provided {
    const provided = useContext((given.context ?? ReactReduxContext) as Context<Provided | null>)
    if (provided) return { store: provided.store, getServerState: provided.getServerState }
    throw new PortError(
      'missing-store',
      `the ${given.name ?? 'fromRedux'} adapter for the "${port.name}" port found no Redux store. ` +
        "Put react-redux's `<Provider>` above the `<PortProvider>`, or pass `store`.",
    )
  }

  return bindStore(port, given, {
    name: 'fromRedux',
    required: [],
    takesCreators: true,
    store: given.store,
    useStore,
    connect,
  })
}

function connect(getOptions: () => Options): Connection {
  const { store, getServerState, load: firstLoad } = getOptions()
  const { dispatch, getState, subscribe } = store!

  function load(fields: Values): void {
    const toActions = getOptions().load ?? firstLoad!
    for (const action of [toActions(fields)].flat()) dispatch(action)
  }

  function makeActions(option: Options['actions'] | Functions, context: AdapterContext): unknown {
    if (typeof option === 'function') return option({ ...context, dispatch, getState, subscribe })
    const bind =
      (creator: Functions[string]) =>
      (...args: unknown[]) =>
        dispatch(creator(...args) as ReduxAction)
    // What is no function is left for the check that names it.
    return fromKeys(Object.keys(option), (name) =>
      typeof option[name] === 'function' ? bind(option[name]) : option[name],
    )
  }

  return { getState, getServerState, subscribe, dispatch, makeActions, load: firstLoad && load }
}
