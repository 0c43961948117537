import type { Answer, WatchedRead } from '../core/source'
import { catchUp } from '../utils/catchUp'
import type { CurrentAnswer, Evaluator } from './Evaluator'

/** What a read needs from the table that it is in. */
export interface Table {
  /** Throws if nothing answers. With `isDoubted`, a source that cannot tell of changes counts as changed. */
  getAnswer(isDoubted?: boolean): CurrentAnswer
  /** The answer that the server had, when it is known and is not the current one. */
  getServerAnswer(): CurrentAnswer | undefined
  /** Counts the times that a provider has rendered on a server or hydrated. */
  readonly serverRenders: number
  check(answer: Answer | undefined): Answer
  createEvaluator(args: unknown[]): Evaluator
  /** Another read that has listeners and equal arguments, or else this one. */
  sharedFor(read: Read): Read
  activate(read: Read): void
  deactivate(read: Read): void
}

/** Stands for the value while evaluating it throws. */
const THROWN = Symbol()

/** A lookup or query with some arguments, and everyone who reads it. */
export class Read implements WatchedRead {
  readonly args: unknown[]
  onChange: (() => void) | undefined
  readonly #table: Table
  readonly #evaluator: Evaluator
  readonly #listeners = new Set<() => void>()
  /** What the first reader had on the server, or while hydrating. One that hydrates late needs it. */
  #onServer: { render: number; value: unknown } | undefined
  /**
   * A render may outlast the task that it began in, and so its read's place in the table. If another
   * has taken that place by the time it subscribes, it passes everything to that one.
   */
  #shared: Read = this
  #value: unknown
  /** Whether the value has changed since the listeners were told, even if it has changed back. */
  #isDue = false

  constructor(table: Table, args: unknown[]) {
    this.#table = table
    this.args = args
    this.#evaluator = table.createEvaluator(args)
  }

  readonly getState = (): unknown => this.#shared.#pull(this.#table.getAnswer())

  /** `previewed` is the answer for this render, when it comes from React. */
  readonly getServerState = (previewed?: Answer): unknown => {
    const render = this.#table.serverRenders
    if (this.#onServer?.render !== render) {
      const value = previewed ? this.preview(previewed) : this.#evaluateOnServer()
      this.#onServer = { render, value }
    }
    return this.#onServer.value
  }

  /** For React. */
  readonly watch = (listener: () => void): (() => void) => {
    const unsubscribe = this.subscribe(listener)
    catchUp(listener)
    return unsubscribe
  }

  /** `getState`, for a caller that may never subscribe: a source that cannot tell is asked again. */
  getFreshState(): unknown {
    return this.#shared.#pull(this.#table.getAnswer(true))
  }

  preview(answer: Answer): unknown {
    return this.#shared.#evaluator.preview(this.#table.check(answer))
  }

  subscribe(listener: () => void): () => void {
    const shared = this.#table.sharedFor(this)
    this.#shared = shared
    if (shared.#listeners.size === 0) shared.#start()
    shared.#listeners.add(listener)
    return () => {
      const wasListening = shared.#listeners.delete(listener)
      if (wasListening && shared.#listeners.size === 0) shared.#stop()
    }
  }

  /** Evaluates it again if need be, and tells the listeners of a change. */
  refresh(): void {
    try {
      this.#pull(this.#table.getAnswer())
    } catch {
      // Each reader renders again, and meets the error only if new props have not mended it.
      this.#value = THROWN
      this.#isDue = true
    }
    if (!this.#isDue) return
    this.#isDue = false
    this.onChange?.()
    for (const listener of this.#listeners) listener()
  }

  #evaluateOnServer(): unknown {
    const answer = this.#table.getServerAnswer()
    return answer ? this.#table.createEvaluator(this.args).evaluate(answer) : this.getState()
  }

  #pull(answer: CurrentAnswer): unknown {
    const value = this.#evaluator.evaluate(answer)
    if (!Object.is(value, this.#value)) {
      this.#value = value
      this.#isDue = true
    }
    return value
  }

  #start(): void {
    this.#shared = this
    this.#table.activate(this)
    this.#evaluator.start?.(() => this.refresh())
    this.refresh()
  }

  #stop(): void {
    this.#table.deactivate(this)
    this.#evaluator.stop?.()
  }
}
