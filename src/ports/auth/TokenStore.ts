import type { PersistStorage } from '../../persist'

export interface Saved {
  token: string | null
  /** How far the device's clock is ahead of the server's, in milliseconds. */
  skew: number
}

/** A promise if storage made it wait. */
type Done = Promise<void> | void

/** Keeps the bare token under `key`, and a wrong clock's error under `<key>:clock`. */
export class TokenStore {
  readonly #storage: PersistStorage
  readonly #key: string
  /** The second is for keychains, which refuse a colon in a key. */
  readonly #clockKeys: readonly [string, string]
  readonly #onError: () => void
  /** The token as last read or written. Undefined before either. */
  #known: string | null | undefined
  #writing: string | null | undefined
  #hasOtherWriters = false
  #queue: Done = undefined
  /** What another tab did, while its own write may still be on the way to this storage. */
  #news: { saved: Saved; held: string } | undefined

  constructor(storage: PersistStorage, key: string, onError: () => void) {
    this.#storage = storage
    this.#key = key
    this.#clockKeys = [`${key}:clock`, `${key}_clock`]
    this.#onError = onError
  }

  /**
   * Calls back at the first read. Later it does so only if somebody else has changed the token, or
   * if that is the one which another tab has `announced`.
   */
  pull(onChange: (saved: Saved) => void, announced?: Saved): Done {
    return this.#inTurn(() =>
      this.#read((saved) => {
        // A storage may announce this tab's own write before the write has returned.
        if (saved.token === this.#writing) return
        const hasChanged = saved.token !== this.#known
        if (hasChanged && this.#known !== undefined) this.#hasOtherWriters = true
        this.#known = saved.token
        if (hasChanged || saved.token === announced?.token) onChange(saved)
      }),
    )
  }

  save(saved: Saved): Done {
    this.#news = undefined
    return this.#inTurn(() => this.#write(saved))
  }

  /**
   * Saves what another tab did with the token `held`, where that tab cannot reach this storage.
   * Shared storage is left alone: it may have a newer token than the news does.
   */
  saveNews(saved: Saved, held: string): void {
    if (this.#isShared()) return
    this.#news = { saved, held: this.#news?.held ?? held }
    // Slow storage may yet prove shared, and a write now could land on top of that tab's next one.
    const isSlow = this.#queue !== undefined
    if (!isSlow) this.saveWaitingNews()
  }

  /** Call it once the other tab's write has landed. */
  saveWaitingNews(): void {
    if (!this.#news) return
    const { saved, held } = this.#news
    this.#news = undefined
    void this.#inTurn(() =>
      this.#read(({ token }) => (token === held ? this.#write(saved) : undefined)),
    )
  }

  #isShared(): boolean {
    if (isWebStorage(this.#storage, 'sessionStorage')) return false
    return this.#hasOtherWriters || isWebStorage(this.#storage, 'localStorage')
  }

  /**
   * Synchronous storage is used at once. Otherwise steps take turns, so that a slow write cannot
   * land after the sign-out that followed it.
   */
  #inTurn(step: () => Done): Done {
    const run = (): Done => orElse(step, this.#onError) as Done
    this.#queue = this.#queue ? this.#queue.then(run) : run()
    return this.#queue
  }

  #read(onRead: (saved: Saved) => Done): Done {
    const text = this.#storage.getItem(this.#key)
    const clocks = this.#clockKeys.map((key) => orElse(() => this.#storage.getItem(key), ignore))
    return afterAll([text, ...clocks], ([token, skew, spareSkew]) =>
      onRead({ token: unquote(token), skew: Number(skew ?? spareSkew) || 0 }),
    )
  }

  #write({ token, skew }: Saved): Done {
    const storage = this.#storage
    this.#writing = token
    try {
      // The clock goes first: another tab reads both as soon as the token changes.
      const clocks = token && skew ? [this.#writeClock(String(skew))] : this.#removeClocks()
      const written = token ? storage.setItem(this.#key, token) : storage.removeItem(this.#key)
      return afterAll([...clocks, written], () => {
        this.#known = token
      })
    } finally {
      this.#writing = undefined
    }
  }

  #writeClock(text: string): unknown {
    const [usual, spare] = this.#clockKeys
    const writeSpare = (): unknown =>
      orElse(() => this.#storage.setItem(spare, text), this.#onError)
    return orElse(() => this.#storage.setItem(usual, text), writeSpare)
  }

  #removeClocks(): unknown[] {
    return this.#clockKeys.map((key) => orElse(() => this.#storage.removeItem(key), ignore))
  }
}

const ignore = (): void => {}

const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof Object(value).then === 'function'

/** The result of `step`, or of `recover` if that throws or rejects. It waits only if they do. */
function orElse(step: () => unknown, recover: () => unknown): unknown {
  try {
    const result = step()
    return isThenable(result) ? Promise.resolve(result).catch(recover) : result
  } catch {
    return recover()
  }
}

function afterAll(results: unknown[], next: (results: unknown[]) => Done): Done {
  return results.some(isThenable) ? Promise.all(results).then(next) : next(results)
}

/** Other code often stores a token through `JSON.stringify`. */
function unquote(text: unknown): string | null {
  if (text === null || text === undefined) return null
  const trimmed = String(text).trim()
  return trimmed.replace(/^"(.*)"$/, '$1')
}

function isWebStorage(storage: PersistStorage, name: 'localStorage' | 'sessionStorage'): boolean {
  try {
    return storage === globalThis[name]
  } catch {
    // A sandboxed frame throws when either is so much as looked at.
    return false
  }
}
