import { PortError } from '../core/PortError'
import type { QuerySource, QueryState } from '../core/readTypes'
import type { AnswerStore } from '../core/source'

/** One request of a query library. */
export interface QueryRequest<Data = unknown> {
  /** It may be called before `subscribe`, and must not start a load. */
  getState: () => QueryState<Data>
  /** Starts the load. Returns a function, or an object with `unsubscribe`, that releases it. */
  subscribe: (listener: () => void) => (() => void) | { unsubscribe: () => void }
  /** Loads again. Return a promise for when that has ended. */
  refetch: () => unknown
}

/** What a `QuerySource` is at run time. */
export interface QueryBinding {
  open: (args: unknown[], store: AnswerStore | undefined) => QueryRequest
  /** The user's own function or object, which tells one binding from another. */
  origin: unknown
  /** The library's client, when the binding knows it. Another one means another request. */
  client?: object
}

/**
 * Answers a query from any library. `open` runs once for each list of arguments, during a render,
 * so it must leave the request to `subscribe`.
 */
export function querySource<Args extends readonly unknown[], Data>(
  open: (...args: Args) => QueryRequest<Data>,
): QuerySource<Args, Data> {
  if (typeof open !== 'function') {
    throw new PortError(
      'invalid-query',
      '`querySource` takes a function. Return `{ getState, subscribe, refetch }` from it.',
    )
  }
  const binding: QueryBinding = { open: (args) => open(...(args as never)), origin: open }
  return binding as never
}
