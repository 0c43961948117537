import type { QueryState } from '../core/readTypes'
import { deepEqual } from '../utils/equality'
import { isThenable } from '../utils/values'
import { attempt } from './Evaluator'
import type { QueryRequest } from './querySource'

export type QueryFunction = (...args: unknown[]) => unknown

const isAsyncFunction = (run: QueryFunction): boolean =>
  Object.prototype.toString.call(run) === '[object AsyncFunction]'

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
    /** Data that is equal to this keeps its identity. */
    previousData: unknown,
  ) {
    this.#args = args
    this.isAsync = isAsyncFunction(run)
    // Only calling it can tell whether it has data for the first render.
    if (!this.isAsync) void this.#load(previousData)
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
    const loading = this.#load(this.#state.data)
    this.#listener?.()
    return loading
  }

  #load(previousData: unknown): PromiseLike<void> | undefined {
    this.#hasRun = true
    const { value, hasThrown } = attempt(() => this.run(...this.#args))
    if (hasThrown || !isThenable(value)) {
      this.#end(value, hasThrown, previousData)
      return undefined
    }
    this.isAsync = true
    this.#pending = value
    this.#state = { ...this.#state, isFetching: true }
    const endLater = (result: unknown, isError: boolean): void => {
      if (this.#pending !== value) return
      this.#end(result, isError, previousData)
      this.#listener?.()
    }
    return value.then(
      (data) => endLater(data, false),
      (error) => endLater(error, true),
    )
  }

  #end(result: unknown, isError: boolean, previousData: unknown): void {
    this.#pending = undefined
    this.#state = isError
      ? { status: 'error', data: this.#state.data, error: result }
      : { status: 'success', data: deepEqual(previousData, result) ? previousData : result }
  }
}
