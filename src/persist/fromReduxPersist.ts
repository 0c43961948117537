import { fromKeys, type Values } from '../utils/values'
import { checkKey } from './checkKey'
import { isRecord } from './kinds'
import { legacyReader } from './legacyReader'
import type { LegacyReader } from './types'

/**
 * Reads what redux-persist stored. `key` is the one in its config, such as `'root'`, or the one in
 * storage, such as `'persist:root'`. The fields are the keys of `slice`, or with none, of the whole.
 */
export function fromReduxPersist(key: string, slice?: string): LegacyReader {
  checkKey('fromReduxPersist', key)
  return legacyReader([`persist:${key}`, key], (text) => {
    // Each of its values is JSON text again.
    const root = JSON.parse(text) as Record<string, string>
    if (!root._persist) return undefined
    if (slice === undefined)
      return withoutOwnState(fromKeys(Object.keys(root), (name) => JSON.parse(root[name]!)))
    if (!Object.hasOwn(root, slice)) return undefined
    const state: unknown = JSON.parse(root[slice]!)
    if (!isRecord(state)) throw new Error('The slice is not an object.')
    return withoutOwnState(state)
  })
}

function withoutOwnState(state: Values): Values {
  delete state._persist
  return state
}
