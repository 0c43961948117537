'use client'

import type { Action, Store, ThunkDispatch, UnknownAction } from '@reduxjs/toolkit'
import { useContext, type Context } from 'react'
import { ReactReduxContext } from 'react-redux'
import { PortError } from '../core/PortError'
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

export interface ReduxContext<Root> extends AdapterContext {
  dispatch: ThunkDispatch<Root, never, UnknownAction>
  getState: () => Root
  /** Follows the store. Use it inside `onMount`. */
  subscribe: (listener: () => void) => () => void
}

/** Where a Redux adapter finds its store. */
export interface ReduxStoreOptions<Root = unknown> extends AdapterOptions {
  /** Default: the store of react-redux's `<Provider>`. */
  store?: Pick<Store<Root, never>, 'getState' | 'subscribe' | 'dispatch'> | undefined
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
  load?: (fields: Fields<Members>) => Action | readonly Action[]
}

interface Provided {
  store: Store
  getServerState?: (() => unknown) | undefined
}

type Options = Omit<ReduxOptions<Values, unknown, Values>, 'store'> & Partial<Provided>

/** An adapter for a Redux store that already exists. Each instance subscribes to it once. */
export function fromRedux<Members, Derived, Root, const GivenFields, const Given>(
  port: Port<Members, Derived>,
  options: ReduxOptions<NoInfer<Members>, Root, GivenFields, Given>,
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
    required: ['select', 'actions'],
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

  return {
    getRoot: getState,
    getServerRoot: getServerState,
    subscribe,
    toolsOf: (context) => [{ ...context, dispatch, getState, subscribe }],
    load: firstLoad && load,
  }
}
