import { checkKey } from './checkKey'
import { legacyReader } from './legacyReader'
import type { LegacyReader } from './types'

/** Reads what Zustand's `persist` stored. `key` is its `name`, and may be the `storageKey` too. */
export function fromZustandPersist(key: string): LegacyReader {
  checkKey('fromZustandPersist', key)
  return legacyReader([key], (text) => {
    const { state, stateport } = JSON.parse(text) as { state?: object; stateport?: unknown }
    // Our own text has a `state` too.
    return stateport === undefined ? state : undefined
  })
}
