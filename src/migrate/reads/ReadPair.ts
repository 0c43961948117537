import { kindOf } from '../../core/members'
import type { QueryResult, Readable } from '../../core/readTypes'
import { differences, type Difference } from '../../inspect/differences'
import { attempt } from '../../reads/Evaluator'
import { shallowEqual } from '../../utils/equality'
import type { Side } from '../Side'
import type { Sides } from '../Sides'

export type ReadVerdict = 'equal' | 'unequal' | 'loading' | 'too-deep'

/** What a side gives. Libraries word their errors differently, so only the fact of one is compared. */
interface Given {
  value?: unknown
  hasFailed: boolean
  isLoading?: boolean
}

/** A lookup or query that components are reading, with its arguments, on both sides. */
export class ReadPair {
  /** What differed when it was last compared, if that has not been reported. */
  unreported: Difference[] = []
  readonly isQuery: boolean
  readonly #sides: Sides
  #releases: (() => void)[] = []
  #last: { given: unknown[]; verdict: ReadVerdict } | undefined

  constructor(
    sides: Sides,
    readonly name: string,
    readonly args: unknown[],
  ) {
    this.#sides = sides
    this.isQuery = kindOf(sides.port.shape[name]) === 'query'
  }

  get isHeld(): boolean {
    return this.#releases.length > 0
  }

  /** Reads it on both sides, until `release`. */
  hold(onChange: () => void): void {
    const { from, to } = this.#sides
    this.#releases = [from, to].map((side) => this.#readOn(side).subscribe(onChange))
  }

  release(): void {
    for (const release of this.#releases.splice(0)) release()
  }

  /** Loads a query again on a side, which may have no reader of it. */
  async refetchOn(side: Side): Promise<void> {
    const read = this.#readOn(side) as Readable<QueryResult>
    const release = read.subscribe(() => {})
    try {
      await read.getState().refetch()
    } finally {
      release()
    }
  }

  compare(): ReadVerdict {
    const { from, to, getSettings } = this.#sides
    const [a, b] = [this.#givenBy(from), this.#givenBy(to)]
    if (a.isLoading || b.isLoading) return 'loading'
    const given = [a.value, a.hasFailed, b.value, b.hasFailed]
    if (this.#last && shallowEqual(this.#last.given, given)) return this.#last.verdict

    let verdict: ReadVerdict = 'equal'
    const onTooDeep = (): void => {
      verdict = 'too-deep'
    }
    if (a.hasFailed !== b.hasFailed) {
      this.unreported = [
        { path: `${this.name}.(error thrown)`, from: a.hasFailed, to: b.hasFailed },
      ]
    } else {
      const [ofFrom, ofTo] = [{ [this.name]: a.value }, { [this.name]: b.value }]
      this.unreported = differences(ofFrom, ofTo, getSettings().ignore, { onTooDeep })
    }
    if (this.unreported.length > 0) verdict = 'unequal'
    this.#last = { given, verdict }
    return verdict
  }

  #givenBy(side: Side): Given {
    const { value, hasThrown } = attempt(this.#readOn(side).getState)
    if (hasThrown) return { hasFailed: true }
    if (!this.isQuery) return { value, hasFailed: false }
    const { data, isError, isFetching } = value as QueryResult
    return { value: isError ? undefined : data, hasFailed: isError, isLoading: isFetching }
  }

  #readOn(side: Side): Readable<unknown> {
    return side.instance.read(this.name, ...this.args)
  }
}
