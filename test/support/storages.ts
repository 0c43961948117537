import { memoryStorage } from 'stateport/persist'
import { deferred } from './helpers'

export const envelope = (state, more = {}) =>
  JSON.stringify({ stateport: 1, version: 0, savedAt: Date.now(), state, ...more })

export const stateIn = (storage, key) => JSON.parse(storage.getItem(key))?.state

/** Asynchronous storage that answers nothing until it is opened. */
export function slowStorage(initial?) {
  const disk = memoryStorage(initial)
  const { promise, resolve: open } = deferred()
  const slow =
    (method) =>
    (...args) =>
      promise.then(() => disk[method](...args))
  const storage = {
    getItem: slow('getItem'),
    setItem: slow('setItem'),
    removeItem: slow('removeItem'),
    subscribe: disk.subscribe,
  }
  return { disk, open, storage }
}
