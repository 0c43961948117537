import { PortError } from '../core/PortError'
import type { QueryResult, QueryState } from '../core/readTypes'
import type { Answer } from '../core/source'
import { shallowEqual } from '../utils/equality'
import { attempt, type Evaluator } from './Evaluator'
import { FunctionRequest, type QueryFunction } from './FunctionRequest'
import { toResult } from './queryResult'
import type { QueryBinding, QueryRequest } from './querySource'

/** A request, the answer that it was opened for, and its last result. */
interface Opened {
  request: QueryRequest
  answer: Answer
  result: QueryResult | undefined
  /** The revision that its data was asked for at. */
  revision: unknown
  /** What subscribing threw. Its readers would otherwise wait for good. */
  fault?: { error: unknown }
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
    this.#opened = opened
    opened.answer = answer
    if (opened.request instanceof FunctionRequest) {
      opened.request.run = answer.given as QueryFunction
    }
    if (this.#onChange) {
      this.#subscribe(opened, this.#onChange)
      this.#refetchIfInvalidated(opened)
    }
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

  #refetchIfInvalidated(opened: Opened): void {
    if (opened.revision === opened.answer.revision) return
    opened.revision = opened.answer.revision
    void this.#refetch()
  }

  /** With no reader, an invalidated function starts afresh, so that an async one stays uncalled. */
  #isObsolete({ request, revision }: Opened, answer: Answer): boolean {
    const isUnread = this.#subscribed?.request !== request
    return isUnread && request instanceof FunctionRequest && revision !== answer.revision
  }

  #openedFor(answer: Answer): Opened {
    const last = this.#opened
    if (last && isSameRequest(last, answer) && !this.#isObsolete(last, answer)) return last
    if (!answer.followsRenders) return this.#open(answer)
    const opened = this.#rendered.get(answer.given!) ?? this.#open(answer)
    this.#rendered.set(answer.given!, opened)
    return opened
  }

  #open(answer: Answer): Opened {
    const { given, store, revision } = answer
    const result = this.#opened?.result
    if (typeof given === 'function') {
      const request = new FunctionRequest(given as QueryFunction, this.#args, result)
      return { request, answer, result, revision }
    }
    const request = (given as QueryBinding).open(this.#args, store)
    for (const method of ['getState', 'subscribe', 'refetch'] as const) {
      if (typeof (request as Partial<QueryRequest> | undefined)?.[method] === 'function') continue
      this.#refuse(`has no \`${method}\`. Return \`{ getState, subscribe, refetch }\``)
    }
    return { request, answer, result: undefined, revision }
  }

  #subscribe(opened: Opened, onChange: () => void): void {
    const { request } = opened
    if (this.#subscribed?.request === request) return
    this.#unsubscribe()
    // Noted first, because starting the load may notify at once.
    this.#subscribed = { request }
    const subscribed = this.#subscribed
    const { value, hasThrown } = attempt(() => this.#hold(request, onChange))
    if (hasThrown) opened.fault = { error: value }
    else subscribed.release = value as () => void
  }

  /** Returns what releases the request. */
  #hold(request: QueryRequest, onChange: () => void): () => void {
    const handle = request.subscribe(() => onChange())
    if (typeof handle === 'function') return handle
    if (typeof handle?.unsubscribe === 'function') return () => handle.unsubscribe()
    this.#refuse('cannot be released. Return a function that does so from its `subscribe`')
  }

  #unsubscribe(): void {
    const release = this.#subscribed?.release
    this.#subscribed = undefined
    release?.()
  }

  #resultOf(opened: Opened): QueryResult {
    if (opened.fault) throw opened.fault.error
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
  return clientOf(last.given) === clientOf(given) && codeOf(last.given) === codeOf(given)
}

const clientOf = (given: unknown): unknown => (given as Partial<QueryBinding>).client

function codeOf(given: unknown): unknown {
  const origin = typeof given === 'function' ? given : (given as QueryBinding).origin
  return typeof origin === 'function' ? `${typeof given} ${String(origin)}` : origin
}
