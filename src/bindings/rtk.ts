// RTK Query's endpoints, by their shape alone: an app need not have Redux Toolkit to use the rest.
import { PortError } from '../core/PortError'
import type { QuerySource, QueryState } from '../core/readTypes'
import type { AnswerStore } from '../core/source'
import type { QueryBinding, QueryRequest } from '../reads/querySource'

/** An endpoint of an RTK Query API, or a function that returns one. */
export type Endpoint<Arg, Started> =
  | { initiate: (arg: Arg) => (...args: never[]) => Started }
  | (() => { initiate: (arg: Arg) => (...args: never[]) => Started })

interface Entry {
  status: 'uninitialized' | 'pending' | 'fulfilled' | 'rejected'
  data?: unknown
  error?: unknown
}

interface Running extends Promise<unknown> {
  unsubscribe: () => void
  reset: () => void
}

interface AnyEndpoint {
  initiate: (arg: unknown, options?: object) => unknown
  select: (arg: unknown) => (root: unknown) => Entry
}

type Dispatch = (action: unknown) => Running

/** Answers a query of `fromRedux` from an endpoint, which takes the query's first argument. */
export function rtkQuery<Arg, Data>(
  endpoint: Endpoint<Arg, { unwrap: () => Promise<Data>; refetch: unknown }>,
): QuerySource<[arg: Arg], Data> {
  const binding: QueryBinding = {
    origin: endpoint,
    open(args, store) {
      if (store?.dispatch) return openRequest(resolve('rtkQuery', endpoint), args[0], store)
      throw new PortError(
        'invalid-query',
        '`rtkQuery` needs a Redux store. List it in the `queries` of `fromRedux`.',
      )
    },
  }
  return binding as never
}

/** An action creator for a mutation. Its entry leaves the cache once it has ended. */
export function rtkMutation<Arg, Started extends { reset: () => void }>(
  endpoint: Endpoint<Arg, Started>,
): (arg: Arg) => (dispatch: (action: never) => unknown) => Started {
  return (arg) => (dispatch) => {
    const running = (dispatch as Dispatch)(resolve('rtkMutation', endpoint).initiate(arg))
    running.then(running.reset, running.reset)
    return running as unknown as Started
  }
}

function resolve(caller: string, given: unknown): AnyEndpoint {
  const endpoint = (typeof given === 'function' ? given() : given) as AnyEndpoint | undefined
  if (typeof endpoint?.initiate === 'function') return endpoint
  throw new PortError(
    'invalid-value',
    `\`${caller}\` was given no endpoint. Pass \`api.endpoints.name\`, or a function that returns it.`,
  )
}

function openRequest(endpoint: AnyEndpoint, arg: unknown, store: AnswerStore): QueryRequest {
  const dispatch = store.dispatch as Dispatch
  const select = endpoint.select(arg)
  const getEntry = (): Entry => select(store.getState())
  return {
    getState: () => toState(getEntry()),
    subscribe(listener) {
      let running: Running | undefined = dispatch(endpoint.initiate(arg))
      let { status } = getEntry()

      function restart(): void {
        if (running) running = dispatch(endpoint.initiate(arg))
      }

      const unsubscribe = store.subscribe(() => {
        const before = status
        status = getEntry().status
        // `resetApiState` drops the entry and its subscribers, and the hook then loads again. A
        // request that started during that action would be aborted by it.
        if (status === 'uninitialized' && before !== status) void Promise.resolve().then(restart)
        listener()
      })
      return () => {
        unsubscribe()
        running?.unsubscribe()
        running = undefined
      }
    },
    refetch: () => dispatch(endpoint.initiate(arg, { subscribe: false, forceRefetch: true })),
  }
}

function toState({ status, data, error }: Entry): QueryState {
  if (status === 'fulfilled') return { status: 'success', data }
  if (status === 'rejected') return { status: 'error', data, error }
  return { status: 'loading', data, error }
}
