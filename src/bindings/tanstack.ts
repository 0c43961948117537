import {
  QueryObserver,
  type QueryClient,
  type QueryKey,
  type QueryObserverOptions,
  type QueryObserverResult,
} from '@tanstack/react-query'
import { PortError } from '../core/PortError'
import type { QuerySource, QueryState } from '../core/readTypes'
import { querySource } from '../reads/querySource'
import { unsupportedVersion } from './unsupportedVersion'

/** Answers a query from TanStack Query. `optionsOf` gives what `useQuery` would take. */
export function tanstackQuery<
  Args extends readonly unknown[],
  Fetched,
  Failure = Error,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
>(
  client: QueryClient,
  optionsOf: (...args: Args) => QueryObserverOptions<Fetched, Failure, Data, Fetched, Key>,
): QuerySource<Args, Data> {
  if (typeof client?.getQueryCache !== 'function' || typeof optionsOf !== 'function') {
    throw new PortError(
      'invalid-query',
      '`tanstackQuery` takes a QueryClient and a function. ' +
        'Write `tanstackQuery(client, (id) => ({ queryKey, queryFn }))`.',
    )
  }
  // Version 5 dropped the logger, and renamed the statuses that are read below.
  if ('getLogger' in client) throw unsupportedVersion('tanstackQuery', '@tanstack/react-query 5')
  const source = querySource((...args: Args) => {
    const options = client.defaultQueryOptions(optionsOf(...args))
    const observer = new QueryObserver(client, options)
    return {
      // An observer follows the cache only while it has listeners.
      getState: () =>
        toState(
          observer.hasListeners()
            ? observer.getCurrentResult()
            : observer.getOptimisticResult(options),
        ),
      subscribe(listener) {
        // As its provider would, so that focus and reconnection refetch with no provider too.
        client.mount()
        const unsubscribe = observer.subscribe(listener)
        return () => {
          unsubscribe()
          client.unmount()
        }
      },
      refetch: () => observer.refetch(),
    }
  })
  return Object.assign(source, { origin: optionsOf, client })
}

function toState<Data>(result: QueryObserverResult<Data, unknown>): QueryState<Data> {
  const { status, fetchStatus, data, isFetching } = result
  if (status === 'pending') return { status: fetchStatus === 'idle' ? 'idle' : 'loading' }
  return { status, data, error: result.error ?? undefined, isFetching }
}
