import { type Steps } from './steps'
import type { Found, PersistStorage } from './storage'

/** Reads what another library stored. Made by `legacyReader`. */
export interface LegacyReader {
  readonly '~import': unknown
}

export interface Importer extends LegacyReader {
  /** Hands the first text found to `take`. Gives the key that will record the import. */
  '~import': (
    storage: PersistStorage,
    take: (text: string, getState: () => unknown) => Steps,
  ) => Steps<string | undefined>
}

/**
 * A reader of another library's keys, for the `legacy` option. `read` gives the fields, gives
 * `undefined` when the text is another app's, and throws when it is damaged.
 */
export function legacyReader(
  keys: readonly string[],
  read: (text: string) => object | undefined,
): LegacyReader {
  const importer: Importer = {
    *'~import'(storage, take) {
      for (const key of keys) {
        // The mark stops a second user of the browser from importing the first one's data.
        const mark = `stateport:imported:${key}`
        const text = (yield storage.getItem(key)) as Found
        if (!text || (yield storage.getItem(mark))) continue
        let state: object | undefined
        try {
          if (!(state = read(text.trim()))) continue
        } catch {
          // With no state, `take` keeps the text and reports it.
        }
        yield* take(text, () => state)
        return mark
      }
      return undefined
    },
  }
  return importer
}
