import { kindOf } from '../../core/members'
import type { AdapterDefinition, Answer } from '../../core/source'
import { querySource } from '../../reads/querySource'
import { createEmitter } from '../../utils/emitter'
import { fromKeys } from '../../utils/values'
import type { Reporter } from '../Reporter'
import type { Side } from '../Side'
import type { Sides } from '../Sides'
import { usesBoth } from '../stages'
import { ReadPair, type ReadVerdict } from './ReadPair'
import { SwitchingRequest } from './SwitchingRequest'

/** A migration's lookups and queries: read from the first side, and in `shadow` compared with the second. */
export class ReadPairs {
  readonly #sides: Sides
  readonly #reporter: Reporter
  readonly #onDue: () => void
  readonly #pairs = new Set<ReadPair>()
  /** Those that have changed on either side since they were compared. */
  readonly #due = new Set<ReadPair>()
  readonly #moves = createEmitter()
  readonly #members: Record<string, Pick<Answer, 'onRead'> & { query: object | undefined }>
  #reader: Side
  #isScheduled = false

  /** `onDue` asks for a `step`. */
  constructor(sides: Sides, reporter: Reporter, onDue: () => void) {
    this.#sides = sides
    this.#reporter = reporter
    this.#onDue = onDue
    this.#reader = sides.first
    this.#members = fromKeys(sides.port.reads, (name) => ({
      onRead: (args) => this.#add(new ReadPair(sides, name, args)),
      query:
        kindOf(sides.port.shape[name]) === 'query'
          ? querySource(
              (...args: unknown[]) => new SwitchingRequest(sides, name, args, this.#moves.on),
            )
          : undefined,
    }))
  }

  answer(name: string, next: AdapterDefinition | undefined): Answer | undefined {
    const { first, from } = this.#sides
    const answer = first.instance.source.answer?.(name, next?.inner?.[first === from ? 0 : 1])
    if (!answer?.given || !Object.hasOwn(this.#members, name)) return answer
    const { query, onRead } = this.#members[name]!
    return query ? { given: query, onRead: onRead! } : { ...answer, onRead: onRead! }
  }

  /** Follows a change of stage. */
  move(): void {
    if (this.#reader !== this.#sides.first) this.#checkUncopied()
    this.#reader = this.#sides.first
    this.#moves.emit()
    for (const pair of this.#pairs) this.#holdIfCompared(pair)
  }

  /** An action that ran once has changed the server behind the second side's back. */
  refetchSecond(): void {
    const { stage, second } = this.#sides
    for (const pair of usesBoth(stage) ? this.#pairs : []) {
      // A side that cannot load shows that when it is compared or read.
      if (pair.isQuery && !this.#isOnce(pair)) pair.refetchOn(second).catch(() => {})
    }
  }

  /** Compares what has changed. The sides must be in step, with no call unfinished. */
  step(): void {
    for (const pair of this.#due) this.#compare(pair)
  }

  /** Compares all that are being read, and gives the worst verdict. */
  compareAfterCall(): ReadVerdict | 'none' {
    const verdicts = [...this.#pairs].filter((pair) => pair.isHeld).map((pair) => pair.compare())
    const worst = (['unequal', 'too-deep', 'loading', 'equal'] as const).find((one) =>
      verdicts.includes(one),
    )
    return worst ?? 'none'
  }

  /** A port with no fields has nothing to copy, so what its actions did may not have reached the new readers. */
  #checkUncopied(): void {
    const { fields, actions } = this.#sides.port
    if (fields.length > 0 || actions.length === 0) return
    for (const pair of this.#pairs) if (!pair.isQuery && !this.#isOnce(pair)) this.#compare(pair)
  }

  #add(pair: ReadPair): () => void {
    this.#pairs.add(pair)
    this.#holdIfCompared(pair)
    return () => {
      this.#pairs.delete(pair)
      this.#due.delete(pair)
      pair.release()
    }
  }

  #holdIfCompared(pair: ReadPair): void {
    const isCompared = this.#sides.stage === 'shadow' && !this.#isOnce(pair)
    if (isCompared === pair.isHeld) return
    if (isCompared) {
      pair.hold(() => this.#schedule(pair))
      this.#schedule(pair)
    } else {
      pair.release()
      this.#due.delete(pair)
    }
  }

  #schedule(pair: ReadPair): void {
    this.#due.add(pair)
    if (this.#isScheduled) return
    this.#isScheduled = true
    void Promise.resolve().then(() => {
      this.#isScheduled = false
      this.#onDue()
    })
  }

  #compare(pair: ReadPair): void {
    this.#due.delete(pair)
    const verdict = pair.compare()
    const differences = pair.unreported.splice(0)
    if (verdict !== 'unequal' || differences.length === 0) return
    const call = { action: pair.name, args: pair.args }
    this.#reporter.report({ kind: 'mismatch', call, differences }, [call])
  }

  #isOnce({ name }: ReadPair): boolean {
    const { once } = this.#sides.getSettings()
    return once !== 'all' && once.includes(name)
  }
}
