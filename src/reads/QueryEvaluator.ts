import { PortError } from '../core/PortError'
import type { QueryResult, QueryState } from '../core/readTypes'
import type { Answer } from '../core/source'
import { shallowEqual } from '../utils/equality'
import type { Evaluator } from './Evaluator'
import { FunctionRequest, type QueryFunction } from './FunctionRequest'
import { toResult } from './queryResult'
import type { QueryBinding, QueryRequest } from './querySource'

/** A request, the answer that it was opened for, and its last result. */
interface Opened {
  request: QueryRequest
  answer: Answer
  result: QueryResult | undefined
}

const statuses = ['idle', 'loading', 'success', 'error']

/** Holds one request for all readers of a query, from the first reader to the last. */
export class QueryEvaluator implements Evaluator {
  readonly #label: string
  readonly #args: unknown[]
  #opened: Opened | undefined
  /** The request for each function that came with a render. */
  #rendered = new WeakMap<object, Opened>()
  /** Set while there are readers. */
  #onChange: (() => void) | undefined
  #subscribed: { request: QueryRequest; release?: () => void } | undefined

  /** `label` names the query in errors. */
  constructor(label: string, args: unknown[]) {
    this.#label = label
    this.#args = args
  }

  evaluate(answer: Answer): QueryResult {
    const opened = this.#openedFor(answer)
    const isInvalidated = opened.answer.revision !== answer.revision
    this.#opened = opened
    opened.answer = answer
    if (opened.request instanceof FunctionRequest)
      opened.request.run = answer.given as QueryFunction
    if (this.#onChange) this.#subscribe(opened.request, this.#onChange)
    if (isInvalidated) void this.#refetch()
    return this.#resultOf(opened)
  }

  preview(answer: Answer): QueryResult {
    return this.#resultOf(this.#openedFor(answer))
  }

  start(onChange: () => void): void {
    this.#onChange = onChange
  }

  stop(): void {
    this.#onChange = undefined
    this.#unsubscribe()
    this.#opened = undefined
    this.#rendered = new WeakMap()
  }

  readonly #refetch = async (): Promise<void> => {
    try {
      await this.#opened?.request.refetch()
    } catch {
      // The failure shows in the result.
    }
  }

  #openedFor(answer: Answer): Opened {
    if (this.#opened && isSameRequest(this.#opened, answer)) return this.#opened
    if (!answer.followsRenders) return this.#open(answer)
    const opened = this.#rendered.get(answer.given!) ?? this.#open(answer)
    this.#rendered.set(answer.given!, opened)
    return opened
  }

  #open(answer: Answer): Opened {
    const { given, store } = answer
    const result = this.#opened?.result
    if (typeof given === 'function') {
      return {
        request: new FunctionRequest(given as QueryFunction, this.#args, result?.data),
        answer,
        result,
      }
    }
    const request = (given as QueryBinding).open(this.#args, store)
    for (const method of ['getState', 'subscribe', 'refetch'] as const) {
      if (typeof (request as Partial<QueryRequest> | undefined)?.[method] === 'function') continue
      this.#refuse(`has no \`${method}\`. Return \`{ getState, subscribe, refetch }\``)
    }
    return { request, answer, result: undefined }
  }

  #subscribe(request: QueryRequest, onChange: () => void): void {
    if (this.#subscribed?.request === request) return
    this.#unsubscribe()
    // Noted first, because starting the load may notify at once.
    this.#subscribed = { request }
    const subscribed = this.#subscribed
    const handle = request.subscribe(() => onChange())
    subscribed.release = typeof handle === 'function' ? handle : () => handle.unsubscribe()
  }

  #unsubscribe(): void {
    const release = this.#subscribed?.release
    this.#subscribed = undefined
    release?.()
  }

  #resultOf(opened: Opened): QueryResult {
    const result = toResult(this.#stateOf(opened.request), opened.result, this.#refetch)
    if (!shallowEqual(opened.result, result)) opened.result = result
    return opened.result!
  }

  #stateOf(request: QueryRequest): QueryState {
    const state = request.getState()
    if (!statuses.includes(state?.status)) {
      this.#refuse(`gives no known \`status\`. Use ${statuses.join(', ')}`)
    }
    // The first render comes before the load starts, and must not flash as idle.
    const isAboutToLoad = state.status === 'idle' && this.#subscribed?.request !== request
    return isAboutToLoad ? { status: 'loading' } : state
  }

  #refuse(problem: string): never {
    throw new PortError('invalid-query', `the source of ${this.#label} ${problem}.`)
  }
}

/**
 * An adapter that is written inline gives a new function in every render. One that has data at once
 * is simply run again. One that loads is taken for the same while its code is, or it would never end.
 */
function isSameRequest({ request, answer: last }: Opened, { given }: Answer): boolean {
  if (last.given === given) return true
  if (request instanceof FunctionRequest && !request.isAsync) return false
  return codeOf(last.given) === codeOf(given)
}

function codeOf(given: unknown): unknown {
  const origin = typeof given === 'function' ? given : (given as QueryBinding).origin
  return typeof origin === 'function' ? `${typeof given} ${String(origin)}` : origin
}
