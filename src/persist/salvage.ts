import { deepEqual } from '../utils/equality'
import { fromKeys, pick, type Values } from '../utils/values'
import { applySchema, asStored } from './applySchema'
import { hasKindOf, isCollection, isInstance, isPlainRecord, replacesCollection } from './kinds'
import type { Steps } from './steps'
import type { Settings } from './types'

export interface Salvaged {
  fields: Values
  /** The paths of the fields and list entries that were left out. */
  faults: string[]
}

/** The usable part of some stored state, with `fallback` for the rest. */
export function* salvage(
  state: Values,
  fallback: Values,
  defaults: Values,
  { schema, transformer, fillDefaults }: Settings,
): Steps<Salvaged> {
  const names = Object.keys(fallback)
  const faults: string[] = []
  const found = pick(
    state,
    names.filter((field) => Object.hasOwn(state, field)),
  )
  for (const field of fillDefaults ?? []) {
    const example = schema && !transformer ? asStored(defaults[field]) : defaults[field]
    if (field in found) found[field] = fill(found[field], example)
  }
  const checked = schema ? yield* applySchema(schema, found, fallback, faults) : found
  const fields = fromKeys(names, (field) => {
    if (!Object.hasOwn(checked, field)) return fallback[field]
    const value = checked[field]
    if (!schema && isFlattened(defaults[field], value)) return defaults[field]
    const hasKind = schema || hasKindOf(defaults[field], value) || hasKindOf(fallback[field], value)
    if (hasKind && !replacesCollection(defaults[field], value)) return value
    faults.push(field)
    return fallback[field]
  })
  return { fields, faults }
}

/** Whether a stored value is just what JSON makes of a default that is an instance of a class. */
const isFlattened = (example: unknown, value: unknown): boolean =>
  isInstance(example) &&
  !isCollection(example) &&
  isPlainRecord(value) &&
  deepEqual(asStored(example), value)

/** Adds the keys that a stored object lacks, at every depth. Lists are left as they are. */
function fill(value: unknown, example: unknown): unknown {
  if (!isPlainRecord(value) || !isPlainRecord(example)) return value
  const filled = fromKeys(Object.keys(example), (key) =>
    Object.hasOwn(value, key) ? fill(value[key], example[key]) : example[key],
  )
  return { ...value, ...filled }
}
