import { createEmitter, logErrors } from '../utils/emitter'

/** `localStorage`, `sessionStorage`, or anything like them, synchronous or not. */
export interface PersistStorage {
  getItem(key: string): string | null | undefined | PromiseLike<string | null | undefined>
  setItem(key: string, text: string): unknown
  removeItem(key: string): unknown
  /** Calls the listener when the key may have changed. Returns a function that stops it. */
  subscribe?(key: string, listener: () => void): () => void
}

/** Storage for tests and stories. Instances that share one behave like tabs. */
export function memoryStorage(initial: Readonly<Record<string, string>> = {}): MemoryStorage {
  const texts = new Map(Object.entries(initial))
  const changes = createEmitter<string>()
  return {
    getItem: (key) => texts.get(key) ?? null,
    setItem(key, text) {
      texts.set(key, text)
      changes.emit(key)
    },
    removeItem(key) {
      if (texts.delete(key)) changes.emit(key)
    },
    subscribe: (key, listener) => changes.on(logErrors((changed) => changed === key && listener())),
  }
}

export interface MemoryStorage extends Required<PersistStorage> {
  getItem(key: string): string | null
}
