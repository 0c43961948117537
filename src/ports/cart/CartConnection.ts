import type { MemoryContext } from '../../core'
import { TIMED_OUT, within } from '../timeout'
import { callApi, toApiArgs, toCartError, type CartApi } from './cartApi'
import { applyChange, type ChangeName } from './changes'
import { checkLimits, checkList, toLine } from './lines'
import type { Cart, CartError, CartFields, CartLine } from './types'

interface Settings {
  api: CartApi
  sendLoads: boolean
  timeout: number
}

interface Change {
  name: ChangeName
  args: unknown[]
  finish: (isAccepted: boolean) => void
}

const FIRST_RETRY = 1000
const SLOWEST_RETRY = 30_000

const unreachable: CartError = {
  code: 'unreachable',
  message: 'The server did not answer in time. Try again.',
}
const dropped: CartError = {
  code: 'dropped',
  message: 'The cart was closed before the change could be sent.',
}

/**
 * Keeps a cart's fields in step with a server. What is shown is always the server's last answer,
 * with the changes that it has yet to confirm replayed on top.
 */
export class CartConnection {
  readonly #fields: MemoryContext<Cart>
  readonly #settings: Settings
  #phase: 'new' | 'running' | 'stopped' = 'new'
  #confirmed: readonly CartLine[]
  #shown: readonly CartLine[]
  #sent: Change | undefined
  #unsent: Change[] = []
  #isBusy = false
  /** `#confirmed` may not be what the server has: nothing was read yet, or an answer was lost. */
  #needsRead = true
  #failedReads = 0
  #readError: CartError | undefined
  #retry: ReturnType<typeof setTimeout> | undefined

  constructor(fields: MemoryContext<Cart>, settings: Settings) {
    this.#fields = fields
    this.#settings = settings
    this.#confirmed = fields.get().lines
    this.#shown = this.#confirmed
  }

  /** Returns the function that stops it. */
  start(): () => void {
    this.#phase = 'running'
    const unsubscribe = this.#fields.subscribe(() => this.#takeLoadedLines())
    void this.#work()
    return () => {
      this.#phase = 'stopped'
      clearTimeout(this.#retry)
      unsubscribe()
      void this.#dropUnsent()
    }
  }

  change(name: ChangeName, args: unknown[]): boolean | Promise<boolean> {
    const { lines, error } = applyChange(this.#fields.get(), name, args)
    if (!error) return this.#enqueue(name, args, lines)
    this.#fields.set({ error })
    return false
  }

  #takeLoadedLines(): void {
    const { lines } = this.#fields.get()
    if (lines === this.#shown || JSON.stringify(lines) === JSON.stringify(this.#shown)) return
    if (this.#settings.sendLoads) {
      void this.#enqueue('loadCart', [lines], lines)
    } else {
      this.#confirmed = lines
      this.#shown = lines
    }
  }

  #enqueue(name: ChangeName, args: unknown[], lines: readonly CartLine[]): Promise<boolean> {
    return new Promise((finish) => {
      this.#unsent.push({ name, args: toApiArgs(name, args, this.#fields.get().currency), finish })
      this.#shown = lines
      this.#fields.set({ lines, error: null, isPending: true })
      if (this.#phase === 'stopped') void this.#dropUnsent()
      else void this.#work()
    })
  }

  /** Once this cart has stopped, a request would carry the cookie of whoever signs in next. */
  async #dropUnsent(): Promise<void> {
    // StrictMode stops a cart and starts it again in one go, which must lose nothing.
    await Promise.resolve()
    if (this.#phase !== 'stopped' || this.#unsent.length === 0) return
    const changes = this.#unsent.splice(0)
    this.#show({ error: dropped })
    for (const change of changes) change.finish(false)
  }

  /** One request at a time, so no answer can be older than the one before it. */
  async #work(): Promise<void> {
    if (this.#isBusy) return
    this.#isBusy = true
    let hasReadFailed = false
    while (this.#phase !== 'stopped') {
      const change = this.#unsent.shift()
      if (change) {
        await this.#send(change)
        hasReadFailed = false
      } else if (this.#needsRead && this.#phase === 'running' && !hasReadFailed) {
        hasReadFailed = !(await this.#read())
      } else {
        break
      }
    }
    this.#isBusy = false
  }

  async #send(change: Change): Promise<void> {
    this.#sent = change
    const error = await this.#request(change.name, change.args)
    this.#sent = undefined
    // A later change that was already on its way does not clear the reason for this rollback.
    this.#show({ isLoading: false, error: error ?? this.#errorAfterAnswer() })
    change.finish(!error)
  }

  async #read(): Promise<boolean> {
    const error = await this.#request('get', [])
    if (!error) {
      this.#show({ isLoading: false, error: this.#errorAfterAnswer() })
      return true
    }
    const shownError = this.#fields.get().error
    // The reason for a refused change matters more than that of the read which followed it.
    if (!shownError) this.#readError = error
    this.#show({ isLoading: false, error: shownError ?? error })
    this.#retryRead()
    return false
  }

  /** Any answer brings the server's lines, so it makes up for a read that failed. */
  #errorAfterAnswer(): CartError | null {
    const { error } = this.#fields.get()
    return error === this.#readError ? null : error
  }

  #retryRead(): void {
    const delay = Math.min(FIRST_RETRY * 2 ** this.#failedReads, SLOWEST_RETRY)
    this.#failedReads += 1
    if (this.#phase === 'running') this.#retry = setTimeout(() => void this.#work(), delay)
  }

  /** Takes the server's answer as confirmed, or gives the reason that there is none. */
  async #request(name: keyof CartApi, args: unknown[]): Promise<CartError | undefined> {
    clearTimeout(this.#retry)
    this.#needsRead = false
    try {
      const request = callApi(this.#settings.api, name, args)
      const answer = await within(this.#settings.timeout, request)
      if (answer === TIMED_OUT) {
        this.#needsRead = true
        if (name !== 'get') void this.#readAfter(request)
        // A copy, because a read's error is told from a change's by its identity.
        return { ...unreachable }
      }
      checkList(answer)
      const { currency } = this.#fields.get()
      this.#confirmed = checkLimits(answer.map((line) => toLine(line, currency)))
      this.#failedReads = 0
      return undefined
    } catch (cause) {
      this.#needsRead = true
      return toCartError(cause)
    }
  }

  /** A change that timed out may still land. Its own answer may be older than later ones. */
  async #readAfter(request: Promise<unknown>): Promise<void> {
    await request.catch(() => undefined)
    this.#needsRead = true
    await this.#work()
  }

  #show(patch: Partial<CartFields>): void {
    const { currency } = this.#fields.get()
    const pending = this.#sent ? [this.#sent, ...this.#unsent] : this.#unsent
    this.#shown = pending.reduce(
      (lines, { name, args }) => applyChange({ lines, currency }, name, args).lines,
      this.#confirmed,
    )
    this.#fields.set({ ...patch, lines: this.#shown, isPending: pending.length > 0 })
  }
}
