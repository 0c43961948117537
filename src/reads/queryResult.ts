import type { QueryResult, QueryState } from '../core/readTypes'

/** Libraries name the steps of a request differently. This gives them all the same ones. */
export function toResult(
  state: QueryState,
  last: QueryResult | undefined,
  refetch: () => Promise<void>,
): QueryResult {
  const { data } = state
  const isFetching = state.isFetching ?? state.status === 'loading'
  const status = statusOf(state, isFetching, last)
  const error = {
    idle: undefined,
    // Some libraries forget the error when a retry starts.
    loading: state.error ?? last?.error,
    success: undefined,
    error: state.error,
  }[status]
  return {
    status,
    data,
    currentData: data,
    error,
    isLoading: status === 'loading' && data === undefined,
    isFetching,
    isSuccess: status === 'success',
    isError: status === 'error',
    refetch,
  } as QueryResult
}

function statusOf(
  { status, data, error }: QueryState,
  isFetching: boolean,
  last: QueryResult | undefined,
): QueryResult['status'] {
  if (!isFetching) return status
  const isRetry = status === 'error' || error != null || (last?.error ?? undefined) !== undefined
  if (isRetry) return 'loading'
  return status === 'success' || data !== undefined ? 'success' : 'loading'
}

/** A result that shows earlier data while it has none of its own, as RTK Query's hook does. */
export function withPreviousData(result: QueryResult, data: unknown): QueryResult {
  if (result.data !== undefined || data === undefined) return result
  if (result.status === 'idle') return { ...result, data, isSuccess: true }
  const isFirstTry = result.status === 'loading' && result.error === undefined
  const flags = isFirstTry ? { status: 'success', isSuccess: true } : {}
  return { ...result, data, isLoading: false, ...flags } as QueryResult
}
