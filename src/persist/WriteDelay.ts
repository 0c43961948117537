import { onPageEvent } from '../tabs'

/** Holds a write back while changes gather. It counts from the first, so typing cannot put it off. */
export class WriteDelay {
  readonly #write: () => void
  #cancel: (() => void) | undefined

  constructor(write: () => void) {
    this.#write = write
  }

  get isWaiting(): boolean {
    return this.#cancel !== undefined
  }

  request(delay: number | undefined): void {
    // A hidden page may be frozen or closed with no further event.
    if (!delay || globalThis.document?.visibilityState === 'hidden') return this.flush()
    if (this.isWaiting) return
    const timer = setTimeout(this.flush, delay)
    const stopListening = onPageEvent(['visibilitychange', 'pagehide'], this.flush, true)
    this.#cancel = () => {
      clearTimeout(timer)
      stopListening()
    }
  }

  readonly flush = (): void => {
    this.#cancel?.()
    this.#cancel = undefined
    this.#write()
  }
}
