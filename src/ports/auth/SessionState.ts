import type { SessionOptions } from './options'
import { authErrors, signedOut, type AuthError } from './port'
import { ServerClock } from './ServerClock'
import type { SessionFields } from './SessionFields'
import { Term } from './Term'
import { readToken, type Token } from './token'

// Timers stand still while a device sleeps, so the clock is looked at this often.
const LONGEST_WAIT = 30_000

/** One call of `login`. A later call, or a sign-out, replaces it, and then its answer is late. */
export interface Attempt {
  /** The late answer to an earlier request, which came while this one was under way. */
  lateAnswer?: string
}

/** The token that this tab holds, and what time does to it. It knows of no server or storage. */
export class SessionState {
  readonly fields: SessionFields
  readonly clock: ServerClock = new ServerClock()
  readonly #options: SessionOptions
  #term = new Term()
  #attempt: Attempt = {}
  /** Undefined while the session is stopped. */
  #onRefreshDue: ((term: Term) => void) | undefined
  #timer: ReturnType<typeof setTimeout> | undefined

  constructor(fields: SessionFields, options: SessionOptions) {
    this.fields = fields
    this.#options = options
  }

  get term(): Term {
    return this.#term
  }

  get attempt(): Attempt {
    return this.#attempt
  }

  get userId(): string | undefined {
    return (this.#term.token?.user ?? this.fields.current.user)?.id
  }

  get canRefresh(): boolean {
    return !!this.#options.api.refresh
  }

  read(text: string | null): Token | undefined {
    return text ? readToken(text, this.#options.claims) : undefined
  }

  /** Starts the timer. Returns a function that stops it. */
  start(onRefreshDue: (term: Term) => void): () => void {
    this.#onRefreshDue = onRefreshDue
    this.tick()
    return () => {
      this.#onRefreshDue = undefined
      clearTimeout(this.#timer)
    }
  }

  beginLogin(): Attempt {
    const attempt = {}
    this.#attempt = attempt
    this.fields.show({ isPending: true, error: null })
    return attempt
  }

  cancelLogin(): void {
    this.#attempt = {}
    if (this.fields.current.isPending) this.fields.show({ isPending: false })
  }

  /** Begins a term, and leaves the fields alone. Its refresh comes no sooner than `notBefore`. */
  hold(token: Token | undefined, notBefore = 0): void {
    const due = token && this.canRefresh ? this.clock.refreshTimeOf(token) : Infinity
    this.#term = new Term(token, Math.max(due, notBefore))
  }

  /** Starts or renews the session. */
  enter(token: Token, notBefore?: number): void {
    this.hold(token, notBefore)
    if (this.clock.hasExpired(token)) this.#hideExpired()
    else this.fields.showSignedIn(token)
    this.tick()
  }

  end(error: AuthError | null): void {
    this.hold(undefined)
    this.fields.showSignedOut(error)
    this.tick()
  }

  /** Enters with the text as the token, or ends the session if it is none. */
  adopt(text: string | null): void {
    const token = this.read(text)
    if (token) this.enter(token)
    else this.end(text === null ? null : authErrors.invalid)
  }

  /** Plans another refresh. The error shows only to a user who was waiting for this one. */
  failRefresh(error: AuthError): void {
    this.#term.failRefresh()
    if (this.fields.current.status === 'loading') this.fields.showSignedOut(error)
    this.tick()
  }

  /** Does whatever is due, and sets the timer for what comes next. */
  tick(): void {
    const onRefreshDue = this.#onRefreshDue
    if (!onRefreshDue) return
    if (Date.now() >= this.#shownExpiry()) this.#hideExpired()
    const term = this.#term
    if (Date.now() >= term.nextRefresh) {
      term.beginRefresh()
      onRefreshDue(term)
    }
    clearTimeout(this.#timer)
    const wait = Math.min(term.nextRefresh, this.#shownExpiry()) - Date.now()
    if (wait < Infinity) this.#timer = setTimeout(() => this.tick(), Math.min(wait, LONGEST_WAIT))
  }

  #shownExpiry(): number {
    const { token } = this.#term
    return token && this.fields.hasToken ? this.clock.expiryOf(token) : Infinity
  }

  /** The term goes on, so a refresh that succeeds later signs the user in again. */
  #hideExpired(): void {
    // After sleep or a reload the first refresh usually succeeds, so nobody is signed out for it.
    const mayRenew = this.canRefresh && !this.#term.hasTriedRefresh
    if (mayRenew) this.fields.show({ ...signedOut, status: 'loading' })
    else this.fields.showSignedOut(authErrors.expired)
  }
}
