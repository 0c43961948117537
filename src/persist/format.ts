// Format 1: { "stateport": 1, "version": 0, "savedAt": <ms>, "state": { ... } }
import type { Values } from '../utils/values'
import { isObject } from '../utils/values'
import { shallowEqual } from '../utils/equality'
import { type Steps } from './steps'
import type { SchemaResult, Settings } from './types'

interface Envelope {
  stateport: number
  version: number
  savedAt: number
  state: Values
  unset?: string[]
}

export const isRecord = (value: unknown): value is Values =>
  isObject(value) && !Array.isArray(value)

/** JSON that refuses a map or set, which would come back empty. A date would come back as text. */
const toText = (whole: unknown, mayHaveDates: unknown): string =>
  JSON.stringify(whole, function (this: Values, key, value: unknown) {
    if (
      isObject(value)
        ? Symbol.iterator in value && !Array.isArray(value)
        : isObject(this[key]) && !mayHaveDates
    ) {
      throw new Error(`"${key}" is not JSON. A \`schema\` can revive a date`)
    }
    return value
  })

export function encode(state: Values, { version = 0, schema }: Settings): string {
  // JSON has no `undefined`, and a missing field would load as its initial value.
  const unset = Object.keys(state).filter((field) => state[field] === undefined)
  return toText(
    { stateport: 1, version, savedAt: Date.now(), state, unset: unset[0] && unset },
    schema,
  )
}

/** Whether two values would be stored as the same text. What cannot be stored is a change. */
export function isSame(a: unknown, b: unknown): boolean {
  try {
    return shallowEqual(a, b) || (JSON.stringify(a) === JSON.stringify(b) && !!toText([a, b], true))
  } catch {
    return false
  }
}

/** Empty when the text is not ours, so it passes no comparison. `trim` removes a byte-order mark. */
export function decode(text: string | null): Envelope {
  try {
    const envelope = JSON.parse(text!.trim()) as Envelope
    // Nothing else in a newer format can be assumed to mean what it does here.
    if (envelope.stateport > 1) return envelope
    for (const field of envelope.unset ?? []) envelope.state[field] = undefined
    if (envelope.stateport === 1 && envelope.version >= 0 && isRecord(envelope.state))
      return envelope
  } catch {
    // The parser's message quotes the text, which may be secret.
  }
  return {} as Envelope
}

/**
 * The usable part of some stored state, with `fallback` for the rest. The paths of the fields and
 * list entries that were left out are added to `faults`.
 */
export function* salvage(
  state: Values,
  fallback: Values,
  settings: Settings,
  faults: string[],
): Steps<Values> {
  const usable = { ...fallback }
  for (const field of settings.fields) {
    if (!(field in state)) continue
    if (
      settings.schema ||
      fallback[field] == null ||
      ((state[field] == null || typeof state[field] === typeof fallback[field]) &&
        Array.isArray(state[field]) === Array.isArray(fallback[field]))
    )
      usable[field] = state[field]
    else faults.push(field)
  }
  // Each pass removes what the schema objects to. One that objects to the fallback too gives up.
  for (let pass = 0; settings.schema; pass++) {
    const result = (yield settings.schema['~standard'].validate(usable)) as SchemaResult
    if (!result.issues) return { ...usable, ...(result.value as Values) }
    if (pass > 2) throw new Error('the schema refuses it')
    const bad = new Set(
      result.issues.map((issue) =>
        (issue.path ?? [])
          .slice(0, 2)
          .map((step) => (step as { key?: PropertyKey }).key ?? step)
          .join('.'),
      ),
    )
    faults.push(...bad)
    for (const field of settings.fields) {
      if (Array.isArray(usable[field]) && !bad.has(field)) {
        usable[field] = usable[field].filter((_, at) => !bad.has(`${field}.${at}`))
      } else if ([...bad].some((path) => path.split('.')[0] === field)) {
        usable[field] = fallback[field]
      }
    }
  }
  return usable
}
