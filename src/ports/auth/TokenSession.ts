import { AuthServer, UNREACHABLE, type Answer } from './AuthServer'
import type { SessionOptions } from './options'
import { authErrors, type AuthError, type Credentials } from './port'
import { SessionFields, type Holder } from './SessionFields'
import { SessionSharing } from './SessionSharing'
import { SessionState } from './SessionState'
import type { Term } from './Term'
import type { Token } from './token'

// A server that issues tokens with no life left must not be asked again at once.
const SHORTEST_WAIT = 1000

/** Signs in, refreshes and signs out, and decides what each of the server's answers means. */
export class TokenSession {
  readonly #server: AuthServer
  readonly #state: SessionState
  readonly #sharing: SessionSharing

  constructor(holder: Holder, options: SessionOptions) {
    this.#server = new AuthServer(options)
    this.#state = new SessionState(new SessionFields(holder), options)
    this.#sharing = new SessionSharing(this.#state, options)
  }

  /** Returns a function that stops it. */
  start(): () => void {
    const stopSharing = this.#sharing.start()
    const stopTimer = this.#state.start((term) => {
      void this.#sharing.tabs.takeTurn(() => this.#refresh(term), this.#server.timeout)
    })
    return () => {
      stopTimer()
      stopSharing()
    }
  }

  async login(credentials: Credentials): Promise<boolean> {
    const state = this.#state
    const attempt = state.beginLogin()
    const answer = await this.#server.login(credentials)
    if (attempt !== state.attempt) {
      this.#discard(answer)
      return false
    }
    if (state.fields.isTakenOver) {
      state.cancelLogin()
      return false
    }
    const token = answer === UNREACHABLE ? undefined : state.read(answer)
    if (token) {
      state.clock.learnFromLogin(token)
      this.#sharing.publish(token)
      state.enter(token, Date.now() + SHORTEST_WAIT)
    }
    state.fields.show({ isPending: false, ...(!token && { error: loginErrorOf(answer) }) })
    if (attempt.lateAnswer) this.#discard(attempt.lateAnswer)
    return !!token && state.fields.hasToken
  }

  logout(): void {
    this.#state.cancelLogin()
    this.#signOutEverywhere(null)
  }

  setToken(text: string | null): void {
    const state = this.#state
    state.cancelLogin()
    const token = state.read(text)
    if (token) state.clock.learnFromGiven(token)
    this.#sharing.publish(token)
    state.adopt(text ?? null)
  }

  async #refresh(term: Term): Promise<void> {
    // Another tab may have refreshed while this one waited for its turn.
    await this.#sharing.pull()
    if (term !== this.#state.term) return
    const answer = await this.#server.refresh((late) => void this.#takeAnswer(term, late))
    if (answer !== UNREACHABLE) return this.#takeAnswer(term, answer)
    const isWanted = term === this.#state.term && !this.#state.fields.isTakenOver
    if (isWanted) this.#state.failRefresh(authErrors.unreachable)
  }

  async #takeAnswer(term: Term, answer: string | null): Promise<void> {
    // Another tab may have signed in or out while this one waited for the answer.
    await this.#sharing.pull()
    if (this.#state.fields.isTakenOver) return
    if (term !== this.#state.term) return this.#discard(answer)
    const token = this.#state.read(answer)
    if (!token) this.#onRefused(answer)
    else if (token.text === term.token?.text) this.#onRepeated(token)
    else if (this.#isStranger(token)) this.#onStranger()
    else this.#onRenewed(token)
    // The turn lasts until the new token is stored, where the next tab will look for it.
    await this.#sharing.pull()
  }

  #onRenewed(token: Token): void {
    this.#state.clock.learnFromRefresh(token)
    this.#sharing.publish(token, { isRenewal: true })
    this.#state.enter(token, Date.now() + SHORTEST_WAIT)
  }

  #onRefused(answer: string | null): void {
    // With no token to renew, a refusal only says that there was no earlier session.
    if (!answer && !this.#state.term.token) return this.#state.end(null)
    this.#sharing.publish(undefined)
    this.#state.end(answer ? authErrors.invalid : authErrors.expired)
  }

  /** A cache gave the same token again. It is asked more often as the expiry nears, and last then. */
  #onRepeated(token: Token): void {
    const expiry = this.#state.clock.expiryOf(token)
    const left = expiry - Date.now()
    if (left <= 0) return this.#state.failRefresh(authErrors.expired)
    this.#state.enter(token, left < 2 * SHORTEST_WAIT ? expiry : Date.now() + left / 2)
  }

  #isStranger({ user }: Token): boolean {
    const held = this.#state.term.token
    return !!held && held.user.id !== user.id && !this.#sharing.tabs.hasAnnounced(user.id)
  }

  /** The cookie is another user's. The server must drop it, or a reload would sign them in. */
  #onStranger(): void {
    // A sign-in that is under way may have set that cookie, and is about to say so.
    if (this.#state.fields.current.isPending) this.#state.failRefresh(authErrors.expired)
    else this.#signOutEverywhere(authErrors.expired)
  }

  /** A late answer may have left its cookie, with which a reload would bring its user back. */
  #discard(answer: Answer): void {
    if (!answer || answer === UNREACHABLE) return
    const state = this.#state
    const held = state.term.token
    if (state.fields.current.isPending) {
      // Signing out now could remove that sign-in's cookie, so this waits for its outcome.
      state.attempt.lateAnswer = answer
    } else if (!held) {
      void this.#tellServer()
    } else if (state.canRefresh && state.read(answer)?.user.id !== held.user.id) {
      // Only a refresh can show whose cookie the browser has kept.
      state.term.refreshBy(Date.now() + SHORTEST_WAIT)
      state.tick()
    }
  }

  #signOutEverywhere(error: AuthError | null): void {
    // First, so that the request can still read the token.
    void this.#tellServer()
    this.#sharing.publish(undefined)
    this.#state.end(error)
  }

  async #tellServer(): Promise<void> {
    const state = this.#state
    const { attempt } = state
    if (await this.#server.logout()) return
    const isStillSignedOut = attempt === state.attempt && !state.term.token
    if (isStillSignedOut) state.fields.show({ error: authErrors.unreachable })
  }
}

function loginErrorOf(answer: Answer): AuthError {
  if (answer === UNREACHABLE) return authErrors.unreachable
  return answer ? authErrors.invalid : authErrors.refused
}
