/** `localStorage`, `sessionStorage`, or anything like them, synchronous or not. */
export interface PersistStorage {
  getItem(key: string): string | null | undefined | PromiseLike<string | null | undefined>
  setItem(key: string, text: string): unknown
  removeItem(key: string): unknown
  /** Calls the listener when the key may have changed. Returns a function that stops it. */
  subscribe?(key: string, listener: () => void): () => void
}
