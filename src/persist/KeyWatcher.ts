import { onPageEvent, TabChannel } from '../tabs'
import type { PersistStorage } from './storage'

/** Hears of other tabs' writes to one key, and tells them of this tab's. */
export class KeyWatcher {
  readonly #storage: PersistStorage | undefined
  readonly #key: string
  readonly #channel: TabChannel<0> | undefined

  constructor(storage: PersistStorage | undefined, key: string) {
    this.#storage = storage
    this.#key = key
    // Web Storage has an event of its own.
    const isWebStorage = !storage || (globalThis.Storage && storage instanceof Storage)
    if (!isWebStorage && !storage.subscribe) this.#channel = new TabChannel(key)
  }

  /** Calls the listener whenever the key may have changed. Returns a function that stops it. */
  watch(listener: () => void): () => void {
    const stops = [
      this.#channel?.listen(listener),
      this.#storage?.subscribe?.(this.#key, listener),
      onPageEvent(['storage'], (event) => {
        // `clear()` names no key.
        if (((event as StorageEvent).key ?? this.#key) === this.#key) listener()
      }),
    ]
    return () => stops.forEach((stop) => stop?.())
  }

  announce(): void {
    this.#channel?.tell(0)
  }
}
