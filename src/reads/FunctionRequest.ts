import type { QueryState } from '../core/readTypes'
import { deepEqual } from '../utils/equality'
import { isThenable } from '../utils/values'
import { attempt } from './Evaluator'
import type { QueryRequest } from './querySource'

export type QueryFunction = (...args: unknown[]) => unknown

const isAsyncFunction = (run: QueryFunction): boolean =>
  Object.prototype.toString.call(run) === '[object AsyncFunction]'

type Previous = Pick<QueryState, 'data' | 'error'> | undefined

/** Errors are class instances, which `deepEqual` knows only by identity. */
function isSameError(a: unknown, b: unknown): boolean {
  if (!(a instanceof Error && b instanceof Error)) return deepEqual(a, b)
  return a.constructor === b.constructor && a.message === b.message && deepEqual({ ...a }, { ...b })
}

/** A request that a plain function answers, with data, a promise or an error. */
export class FunctionRequest implements QueryRequest {
  /** Whether the function has given a promise, or is sure to. */
  isAsync: boolean
  readonly #args: unknown[]
  #state: QueryState = { status: 'loading' }
  /** The latest call's promise. Those before it are ignored. */
  #pending: PromiseLike<unknown> | undefined
  #hasRun = false
  #listener: (() => void) | undefined

  constructor(
    public run: QueryFunction,
    args: unknown[],
    /** Data or an error that is equal to this one's keeps its identity. */
    previous: Previous,
  ) {
    this.#args = args
    this.isAsync = isAsyncFunction(run)
    // Only calling it can tell whether it has data for the first render.
    if (!this.isAsync) void this.#load(previous)
  }

  getState(): QueryState {
    return this.#state
  }

  subscribe(listener: () => void): () => void {
    this.#listener = listener
    if (!this.#hasRun) void this.#load(undefined)
    return () => {
      this.#listener = undefined
    }
  }

  refetch(): unknown {
    const loading = this.#load({ data: this.#state.data })
    this.#listener?.()
    return loading
  }

  #load(previous: Previous): PromiseLike<void> | undefined {
    this.#hasRun = true
    const { value, hasThrown } = attempt(() => this.run(...this.#args))
    if (hasThrown || !isThenable(value)) {
      this.#end(value, hasThrown, previous)
      return undefined
    }
    this.isAsync = true
    this.#pending = value
    this.#state = { ...this.#state, isFetching: true }
    const endLater = (result: unknown, isError: boolean): void => {
      if (this.#pending !== value) return
      this.#end(result, isError, previous)
      this.#listener?.()
    }
    return value.then(
      (data) => endLater(data, false),
      (error) => endLater(error, true),
    )
  }

  #end(result: unknown, isError: boolean, previous: Previous): void {
    this.#pending = undefined
    if (isError) {
      const error = isSameError(previous?.error, result) ? previous?.error : result
      this.#state = { status: 'error', data: this.#state.data, error }
    } else {
      const data = deepEqual(previous?.data, result) ? previous?.data : result
      this.#state = { status: 'success', data }
    }
  }
}
