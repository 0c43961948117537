import type { Token } from './token'

const FIRST_RETRY = 1000
const SLOWEST_RETRY = 60_000

/**
 * The time for which a session holds one token, or none, and the state of its refresh. An answer
 * counts only while the term that asked for it lasts, which keeps late answers out.
 */
export class Term {
  readonly token: Token | undefined
  #refreshAt: number
  #isRefreshing = false
  #failures = 0

  constructor(token?: Token, refreshAt = Infinity) {
    this.token = token
    this.#refreshAt = refreshAt
  }

  /** By the device's clock. Never, while a refresh is under way. */
  get nextRefresh(): number {
    return this.#isRefreshing ? Infinity : this.#refreshAt
  }

  get hasTriedRefresh(): boolean {
    return this.#isRefreshing || this.hasFailed
  }

  get hasFailed(): boolean {
    return this.#failures > 0
  }

  refreshBy(time: number): void {
    this.#refreshAt = Math.min(this.#refreshAt, time)
  }

  beginRefresh(): void {
    this.#isRefreshing = true
  }

  failRefresh(): void {
    this.#isRefreshing = false
    this.#refreshAt = Date.now() + Math.min(FIRST_RETRY * 2 ** this.#failures, SLOWEST_RETRY)
    this.#failures += 1
  }
}
