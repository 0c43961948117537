import { isSameData } from './isSameData'
import { signedOut, type AuthError, type AuthFields } from './port'
import type { Token } from './token'

/** Where the auth fields are kept: in memory, or in a Redux store. */
export interface Holder {
  get: () => AuthFields
  set: (patch: Partial<AuthFields>) => void
  subscribe: (listener: () => void) => () => void
  /** Whether the fields came from the store itself, and not from `set` or `load`. */
  wasReset?: () => boolean
}

/** The fields that a session shows. It tells the session's own changes from anyone else's. */
export class SessionFields {
  readonly #holder: Holder
  #known: Pick<AuthFields, 'token' | 'status'>
  /** The fields as the session left them. Undefined unless it has stopped. */
  #left: AuthFields | undefined

  constructor(holder: Holder) {
    this.#holder = holder
    this.#known = holder.get()
  }

  get current(): AuthFields {
    return this.#holder.get()
  }

  /** False for a token that the session holds but has hidden, because it expired. */
  get hasToken(): boolean {
    return !!this.#known.token
  }

  /** An outside store outlives the instance, and the next one may have taken the session over. */
  get isTakenOver(): boolean {
    return !!this.#left && !isSameData(this.current, this.#left)
  }

  show(patch: Partial<AuthFields>): void {
    const isStillOurs = !!this.#left && !this.isTakenOver
    // Noted first, because the holder calls its listeners before `set` returns.
    this.#known = { ...this.#known, ...patch }
    this.#holder.set(patch)
    if (isStillOurs) this.#left = this.current
  }

  showSignedIn({ text, user }: Token): void {
    // A selector that reads the Redux slice itself must not see a new user at each refresh.
    const shown = this.current.user
    const kept = isSameData(shown, user) ? shown : user
    this.show({ status: 'authenticated', user: kept, token: text, error: null })
  }

  showSignedOut(error: AuthError | null): void {
    this.show({ ...signedOut, error })
  }

  /** Calls back when someone else changes the token. Returns a function that stops it. */
  watch(onToken: (text: string | null) => void): () => void {
    this.#left = undefined
    const unsubscribe = this.#holder.subscribe(() => this.#check(onToken))
    this.#check(onToken)
    return () => {
      this.#left = this.current
      unsubscribe()
    }
  }

  #check(onToken: (text: string | null) => void): void {
    const before = this.#known
    const { token, status } = this.current
    const isBackAtStart = status === 'loading' && before.status !== 'loading' && !token
    const wasReset = isBackAtStart && this.#holder.wasReset?.()
    this.#known = { token, status }
    if (token !== before.token) onToken(token)
    // The slice starts as 'loading', but after a reset nothing is being looked for.
    if (wasReset) this.show(signedOut)
  }
}
