import { adapterLabel } from '../core/checks'
import { kindOf } from '../core/members'
import { PortError } from '../core/PortError'
import type { Readable } from '../core/readTypes'
import type { AdapterDefinition, Answer, Observer, RunningInstance } from '../core/source'
import { logErrors } from '../utils/emitter'
import { ArgsMap, type Slot } from './ArgsMap'
import { attempt, telling, type CurrentAnswer, type Evaluator } from './Evaluator'
import { Read, type Table } from './Read'
import { skip } from './skip'

/** What `lookup` and `query` put in a shape. */
export interface ReadDefinition {
  /** Whether an adapter's object, as opposed to a function, can answer it. */
  accepts: (answer: Answer) => boolean
  createEvaluator: (args: unknown[], label: string) => Evaluator
  keepPrevious?: boolean | undefined
}

type OnEnd = (() => void) | undefined

/** The reads of one lookup or query of one instance, by their arguments. */
export class ReadTable implements Table {
  readonly definition: ReadDefinition
  serverRenders = 0
  readonly #instance: RunningInstance
  readonly #observer: Observer | undefined
  readonly #name: string
  /** The member as errors name it. */
  readonly #label: string
  readonly #reads = new ArgsMap<Read>()
  /** Where each read that has listeners is kept, and what tells the observer and the source that it has ended. */
  readonly #active = new Map<Read, { slot: Slot<Read>; onEnd: OnEnd; onRelease: OnEnd }>()
  /** Reads that were made in this task. Those that nobody subscribes to are dropped after it. */
  #drafts: Slot<Read>[] = []
  #unsubscribe: (() => void) | undefined
  #answer: CurrentAnswer | undefined
  /** True while reads are refreshed. Thousands then ask for the answer, which was just found. */
  #isCurrent = false
  #serverAnswer: CurrentAnswer | undefined

  constructor(
    instance: RunningInstance,
    name: string,
    definition: ReadDefinition,
    observer: Observer | undefined,
  ) {
    this.#instance = instance
    this.#name = name
    this.#label = `the ${kindOf(definition)} "${name}" of the "${instance.port.name}" port`
    this.definition = definition
    this.#observer = observer
  }

  /** The read that everyone with these arguments shares. */
  find(args: unknown[]): Read {
    return this.#reads.get(args) ?? this.#draft(args)
  }

  /** `instance.read`. It finds the shared read each time, so it can be kept for long. */
  readable(args: unknown[]): Readable<unknown> {
    let read = this.find(args)
    const current = (): Read => {
      read = this.#reads.get(args) ?? read
      return read
    }
    return {
      getState: () => current().getFreshState(),
      subscribe: (listener) => current().subscribe(logErrors(() => listener())),
    }
  }

  /** How the adapter answers now, or would after an update to `next`. It may give nothing. */
  findAnswer(next?: AdapterDefinition): Answer | undefined {
    const replaced = this.#observer?.answer?.(this.#instance.port, this.#name)
    return replaced ?? this.#instance.source.answer?.(this.#name, next)
  }

  getAnswer(isDoubted = false): CurrentAnswer {
    if (this.#isCurrent) return this.#answer!
    const last = this.#answer
    const next = this.check(this.findAnswer())
    if (last && isSame(last, next) && !(isDoubted && next.isUnwatched)) return last
    this.#answer = numbered(next)
    return this.#answer
  }

  check(answer: Answer | undefined): Answer {
    if (typeof answer?.given === 'function') return answer
    if (answer?.given && this.definition.accepts(answer)) return answer
    const kind = kindOf(this.definition)
    const option = kind === 'lookup' ? 'lookups' : 'queries'
    throw new PortError(
      answer?.given === undefined ? `unimplemented-${kind}` : `invalid-${kind}`,
      `${adapterLabel(this.#instance.adapter)} has no function for the ${kind} "${this.#name}". ` +
        `Give it one named "${this.#name}": in \`${option}\` for a store, or else beside the actions.`,
    )
  }

  /** Only a store's state can be kept for a boundary that hydrates late. */
  readServerState(): void {
    this.serverRenders++
    const answer = this.findAnswer()
    if (!answer?.store) return
    const input = answer.store.getServerState?.() ?? answer.input
    this.#serverAnswer = numbered({
      ...answer,
      input,
      store: { ...answer.store, getState: () => input },
    })
  }

  getServerAnswer(): CurrentAnswer | undefined {
    const server = this.#serverAnswer
    return server && server.input !== this.findAnswer()?.input ? server : undefined
  }

  createEvaluator(args: unknown[]): Evaluator {
    const evaluator = this.definition.createEvaluator(args, this.#label)
    const onValue = this.#observer?.watchValues?.(this.#instance, this.#name, args)
    return onValue ? telling(evaluator, onValue) : evaluator
  }

  sharedFor(read: Read): Read {
    const shared = this.#reads.get(read.args)
    return shared && this.#active.has(shared) ? shared : read
  }

  activate(read: Read): void {
    if (this.#active.size === 0) this.#unsubscribe = this.#instance.onChange(() => this.#refresh())
    const slot = this.#reads.slotOf(read.args)
    slot.map.set(slot.key, read)
    const onEnd = this.#observer?.onRead?.(this.#instance, this.#name, read)
    const onRelease = (this.#answer ?? this.findAnswer())?.onRead?.(read.args)
    this.#active.set(read, { slot, onEnd, onRelease })
  }

  deactivate(read: Read): void {
    const { slot, onEnd, onRelease } = this.#active.get(read)!
    this.#active.delete(read)
    slot.map.delete(slot.key)
    onEnd?.()
    onRelease?.()
    if (this.#active.size > 0) return
    this.#unsubscribe?.()
    // Not at once: a reader that subscribes again in this task would take it for a change.
    void Promise.resolve().then(() => this.#forgetAnswer())
  }

  /** It holds a store's whole state, which goes stale once nothing is subscribed. */
  #forgetAnswer(): void {
    if (this.#active.size === 0) this.#answer = undefined
  }

  #refresh(): void {
    this.#isCurrent = false
    // When nothing answers, each read finds that out for itself.
    this.#isCurrent = !attempt(() => this.getAnswer()).hasThrown
    try {
      for (const read of this.#active.keys()) read.refresh()
    } finally {
      this.#isCurrent = false
    }
  }

  #draft(args: unknown[]): Read {
    if (args.includes(skip)) {
      throw new PortError(
        'invalid-value',
        `${this.#label} was given \`skip\`. Pass that only to a query's hook, as its first argument.`,
      )
    }
    const read = new Read(this, args)
    const slot = this.#reads.slotOf(args)
    slot.map.set(slot.key, read)
    if (this.#drafts.length === 0) void Promise.resolve().then(() => this.#dropDrafts())
    this.#drafts.push(slot)
    return read
  }

  #dropDrafts(): void {
    for (const { map, key } of this.#drafts) {
      if (!this.#active.has(map.get(key)!)) map.delete(key)
    }
    this.#drafts = []
  }
}

const isSame = (a: Answer, b: Answer): boolean =>
  a.input === b.input && a.given === b.given && a.revision === b.revision

let answerCount = 0

/** It lists every key, so that all answers have one shape, which is quicker to read. */
function numbered(answer: Answer): CurrentAnswer {
  const { given, input, revision, store, followsRenders, isUnwatched, onRead } = answer
  answerCount++
  return {
    given,
    input,
    revision,
    store,
    followsRenders,
    isUnwatched,
    onRead,
    version: answerCount,
  }
}
