import type { PersistStorage } from '../../persist'
import { onPageEvent, TabChannel, withLock } from '../../tabs'
import type { Saved } from './TokenStore'

/**
 * Says that a user's session began, was renewed, or ended when `token` is null. Open tabs of
 * earlier releases send and read these too.
 */
export interface Notice extends Saved {
  userId: string
  /** The token came from a refresh, so nobody signed in. Earlier releases leave it out. */
  isRenewal?: boolean
}

interface Listeners {
  onNotice: (notice: Notice) => void
  /** Storage may have changed, or time may have jumped. */
  onWake: () => void
  onOnline: () => void
}

// A lock can pass to the next tab before the news of what this one did has reached it.
const HANDOVER = 500

/** What a session tells the other tabs that share its `storageKey`, and what it hears from them. */
export class SessionTabs {
  readonly #key: string
  readonly #name: string
  readonly #storage: PersistStorage | undefined
  readonly #channel: TabChannel<Notice>
  /** Who signed in last, in any tab. The refresh cookie should be theirs. */
  #lastSignIn: string | undefined

  constructor(key: string, storage: PersistStorage | undefined) {
    this.#key = key
    this.#name = `auth:${key}`
    this.#storage = storage
    this.#channel = new TabChannel(this.#name)
  }

  hasAnnounced(userId: string): boolean {
    return userId === this.#lastSignIn
  }

  tell(notice: Notice): void {
    this.#note(notice)
    this.#channel.tell(notice)
  }

  /** A notice about nobody makes a tab of any release read its storage. */
  askToPull(): void {
    this.#channel.tell({ token: null, skew: 0, userId: '' })
  }

  /** Returns a function that stops it. */
  listen({ onNotice, onWake, onOnline }: Listeners): () => void {
    const stops = [
      onPageEvent(['storage', 'focus', 'visibilitychange'], () => onWake()),
      onPageEvent(['online'], () => onOnline()),
      this.#storage?.subscribe?.(this.#key, () => onWake()),
      this.#channel.listen((notice) => {
        this.#note(notice)
        onNotice(notice)
      }),
    ]
    return () => {
      for (const stop of stops) stop?.()
    }
  }

  /** Tabs refresh one at a time, because a refresh token often works only once. */
  takeTurn(refresh: () => Promise<void>, timeout: number): Promise<void> {
    return withLock(this.#name, refresh, {
      scope: this.#storage,
      handover: HANDOVER,
      maxHold: timeout,
      // A tab that is frozen, or that runs an earlier release, may never give the lock up.
      maxWait: 2 * (timeout + HANDOVER),
    })
  }

  #note({ token, userId, isRenewal }: Notice): void {
    if (token && !isRenewal) this.#lastSignIn = userId
    if (!token && this.hasAnnounced(userId)) this.#lastSignIn = undefined
  }
}
