import type { SessionOptions } from './options'
import { authErrors, signedOut } from './port'
import type { SessionState } from './SessionState'
import { SessionTabs, type Notice } from './SessionTabs'
import type { Token } from './token'
import { TokenStore, type Saved } from './TokenStore'

/** Keeps a session in step with its storage, with other tabs, and with fields that are loaded. */
export class SessionSharing {
  readonly tabs: SessionTabs
  readonly #state: SessionState
  readonly #store: TokenStore | undefined
  #needsRestoring = true
  /** The last change that did not come from storage. It outdates the reads that were under way. */
  #lastChange = { isFromNotice: false }

  constructor(state: SessionState, { storage, storageKey = 'stateport:token' }: SessionOptions) {
    this.#state = state
    this.tabs = new SessionTabs(storageKey, storage)
    this.#store = storage && new TokenStore(storage, storageKey, () => this.#onStorageError())
  }

  /** Returns a function that stops it. */
  start(): () => void {
    const stopListening = this.tabs.listen({
      onNotice: (notice) => this.#onNotice(notice),
      onWake: () => this.#onWake(),
      onOnline: () => this.#onOnline(),
    })
    const stopWatching = this.#state.fields.watch((text) => this.#onLoaded(text))
    if (this.#needsRestoring) this.#restore()
    else void this.pull()
    return () => {
      stopListening()
      stopWatching()
    }
  }

  /** Tells storage and the other tabs of a change that began here. Call it before making that. */
  publish(token: Token | undefined, { isRenewal = false }: Pick<Notice, 'isRenewal'> = {}): void {
    const userId = token?.user.id ?? this.#state.userId
    const saved = this.#save(token)
    if (userId) this.tabs.tell({ ...saved, userId, isRenewal })
  }

  /** Follows what another tab has stored. It waits for this tab's own writes. */
  pull(announced?: Saved): Promise<void> | void {
    return this.#pullInto((saved) => this.#follow(saved), announced)
  }

  #pullInto(onChange: (saved: Saved) => void, announced?: Saved): Promise<void> | void {
    const lastChange = this.#lastChange
    return this.#store?.pull((saved) => {
      if (lastChange === this.#lastChange) onChange(saved)
    }, announced)
  }

  #save(token: Token | undefined): Saved {
    const saved = { token: token?.text ?? null, skew: this.#state.clock.skew }
    this.#needsRestoring = false
    this.#lastChange = { isFromNotice: false }
    // A slow write lands after its notice, so the other tabs must look again.
    void this.#store?.save(saved)?.then(() => this.tabs.askToPull())
    return saved
  }

  #follow(saved: Saved): void {
    if (saved.token === this.#state.term.token?.text) return
    if (saved.token === null) this.#state.cancelLogin()
    this.#adopt(saved)
  }

  #adopt({ token, skew }: Saved): void {
    this.#state.clock.skew = skew
    this.#state.adopt(token)
  }

  #restore(): void {
    const state = this.#state
    const given = state.fields.current.token
    this.#needsRestoring = false
    if (given) {
      // A story's token may be no JWT at all. Its fields are left as they were given.
      state.hold(state.read(given))
      // Empty storage says nothing against a token that the app came with.
      void this.#pullInto((saved) => (saved.token ? this.#adopt(saved) : undefined))
    } else if (this.#store) {
      void this.#pullInto((saved) => (saved.token ? this.#adopt(saved) : this.#stopLoading()))
    } else if (state.canRefresh) {
      // With no storage, the server's refresh cookie is the only trace of an earlier session.
      state.term.refreshBy(0)
    } else {
      this.#stopLoading()
    }
  }

  #stopLoading(): void {
    const { fields } = this.#state
    if (fields.current.status === 'loading') fields.show(signedOut)
  }

  #onStorageError(): void {
    const { fields, term } = this.#state
    const isRestoring = fields.current.status === 'loading' && !term.token
    fields.show({ ...(isRestoring && signedOut), error: authErrors.storage })
  }

  #onNotice(notice: Notice): void {
    if (!notice.userId) {
      this.#store?.saveWaitingNews()
      void this.pull()
    } else if (notice.userId === this.#state.userId) {
      this.#followNotice(notice)
    } else {
      this.#checkNotice(notice)
    }
  }

  #followNotice(notice: Notice): void {
    const held = this.#state.term.token?.text
    if (held === notice.token) return
    this.#lastChange = { isFromNotice: true }
    if (held) this.#store?.saveNews(notice, held)
    this.#follow(notice)
  }

  /** News of another user counts only where this tab's own storage bears it out. */
  #checkNotice(notice: Notice): void {
    const held = this.#state.term.token?.text ?? null
    // This tab may have read that token already, and then followed an older notice.
    const mayBeBehind = this.#lastChange.isFromNotice && held !== notice.token
    void this.pull(mayBeBehind ? notice : undefined)
  }

  #onWake(): void {
    void this.pull()
    this.#state.tick()
  }

  #onOnline(): void {
    const { term } = this.#state
    if (term.hasFailed) term.refreshBy(0)
    this.#onWake()
  }

  /** A token that was loaded from outside gets its timers, and the loaded fields stay as given. */
  #onLoaded(text: string | null): void {
    const token = this.#state.read(text)
    this.#state.hold(token)
    this.#save(token)
    this.#state.tick()
  }
}
