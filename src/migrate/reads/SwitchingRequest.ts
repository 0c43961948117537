import type { QueryResult, QueryState, Readable } from '../../core/readTypes'
import type { QueryRequest } from '../../reads/querySource'
import type { Subscribe } from '../../utils/emitter'
import { deepEqual } from '../../utils/equality'
import type { Side } from '../Side'
import type { Sides } from '../Sides'

/** A query of the side being read. When readers switch, its data stays until the other side has its own. */
export class SwitchingRequest implements QueryRequest {
  readonly #sides: Sides
  readonly #name: string
  readonly #args: unknown[]
  readonly #onMove: Subscribe
  #current: { side: Side; read: Readable<QueryResult> }
  #kept: { data: unknown } | undefined

  constructor(sides: Sides, name: string, args: unknown[], onMove: Subscribe) {
    this.#sides = sides
    this.#name = name
    this.#args = args
    this.#onMove = onMove
    this.#current = this.#open()
  }

  getState(): QueryState {
    const result = this.#current.read.getState()
    if (!result.isFetching) this.#kept = undefined
    return this.#kept ? { status: 'success', data: this.#kept.data, isFetching: true } : result
  }

  subscribe(listener: () => void): () => void {
    if (this.#current.side !== this.#sides.first) this.#current = this.#open()
    let release = this.#current.read.subscribe(listener)
    const stop = this.#onMove(() => {
      if (this.#current.side === this.#sides.first) return
      const { data } = this.getState()
      const releaseLast = release
      let isSwitching = true
      this.#current = this.#open()
      release = this.#current.read.subscribe(() => isSwitching || listener())
      // A cache that nobody has kept current may hold something older than what is shown.
      const result = this.#current.read.getState()
      if (!result.isFetching && !deepEqual(result.data, data)) void result.refetch()
      this.#kept = data === undefined ? undefined : { data }
      isSwitching = false
      releaseLast()
      listener()
    })
    return () => {
      stop()
      release()
    }
  }

  refetch(): unknown {
    return this.#current.read.getState().refetch()
  }

  #open(): { side: Side; read: Readable<QueryResult> } {
    const side = this.#sides.first
    return { side, read: side.instance.read(this.#name, ...this.#args) as Readable<QueryResult> }
  }
}
