import { checkDepth } from './depth'
import { parseEnvelope } from './format'
import { isRecord } from './kinds'
import { Refusal } from './Refusal'
import type { Steps } from './steps'
import type { StorageAccess } from './StorageAccess'
import type { LegacyReader } from './types'

export interface ImportTarget {
  storage: StorageAccess
  key: string
  portName: string
  fields: readonly string[]
  /** What lies under `key`, when that is not in our format. Then no other key is read. */
  text: string | null
}

export interface Import {
  text: string
  /** Gives the state, or throws when it cannot be used. */
  open: () => Steps<unknown>
  /** To be run once the imported fields are stored. */
  record: () => Steps
}

/** The steps come with the reader, so an app that has none does not bundle them. */
export interface Importer extends LegacyReader {
  '~import': (target: ImportTarget) => Steps<Import | undefined>
}

/**
 * A reader of another library's keys, for the `legacy` option. `read` gives the fields, gives
 * `undefined` when the text is another app's, and throws when it is damaged. It may be async.
 */
export function legacyReader(
  keys: readonly string[],
  read: (text: string) => object | undefined,
): LegacyReader {
  const importer: Importer = {
    *'~import'(target) {
      for (const key of keys) {
        const text = yield* findText(key, target)
        if (!text) continue
        let state: unknown
        try {
          state = yield read(text.trim())
          if (isOthers(state, target.fields)) continue
        } catch {
          // With no state, the text is kept and reported. The error may quote it, and is dropped.
          if (target.text !== null) continue
        }
        return { text, open: () => open(key, state), record: () => record(key, target) }
      }
      return undefined
    },
  }
  return importer
}

const isOthers = (state: unknown, fields: readonly string[]): boolean =>
  !state || (isRecord(state) && !fields.some((field) => field in state))

function* open(key: string, state: unknown): Steps<unknown> {
  if (!state) throw new Refusal(`its \`legacy\` reader could not read "${key}"`)
  checkDepth(state)
  return yield state
}

function* findText(key: string, target: ImportTarget): Steps<string | null> {
  if (target.text !== null) return key === target.key ? target.text : null
  if (yield* isImported(key, target)) return null
  const text = yield* target.storage.get(key)
  // Another port may have imported this key and taken it over.
  return text && parseEnvelope(text)
    ? ((yield* target.storage.get(`${key}:imported`)) ?? text)
    : text
}

// Marks stop a second user of the browser from importing the first one's data. Each field has its
// own, so that other ports can still import theirs. A key's mark with any other value than this was
// written by an earlier release, which did not note the port, so it stands for every field.
const BY_FIELD = 'stateport:by-field'

const markOf = (key: string): string => `stateport:imported:${key}`

const fieldMarksOf = (key: string, { portName, fields }: ImportTarget): string[] =>
  fields.map((field) => `${markOf(key)}:${portName}.${field}`)

function* isImported(key: string, target: ImportTarget): Steps<boolean> {
  const mark = yield* target.storage.get(markOf(key))
  if (mark !== BY_FIELD) return Boolean(mark)
  for (const fieldMark of fieldMarksOf(key, target)) {
    if (yield* target.storage.get(fieldMark)) return true
  }
  return false
}

function* record(key: string, target: ImportTarget): Steps {
  const { storage } = target
  for (const fieldMark of fieldMarksOf(key, target)) yield* storage.set(fieldMark, target.key)
  if (!(yield* storage.get(markOf(key)))) yield* storage.set(markOf(key), BY_FIELD)
}
