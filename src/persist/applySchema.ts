import { isObject, type Values } from '../utils/values'
import { hasKindOf } from './kinds'
import { Refusal } from './Refusal'
import type { Steps } from './steps'
import type { SchemaIssue, SchemaResult, StandardSchema } from './types'

/** A schema may name one fault at a time, and each round checks everything again. */
const MAX_ROUNDS = 10

/** A value as a schema meets it in stored text, where a date is a string. */
export function asStored(value: unknown): unknown {
  try {
    return JSON.parse(JSON.stringify(value))
  } catch {
    return value
  }
}

/**
 * What a schema makes of the stored fields, less the fields and list entries that it objects to.
 * Their paths are added to `faults`. For a field that is missing or bad, `fallback` stands in.
 */
export function* applySchema(
  schema: StandardSchema,
  found: Values,
  fallback: Values,
  faults: string[],
): Steps<Values> {
  const good = { ...found }
  const storedFallback: Values = {}
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const result = yield* validate(schema, { ...fallback, ...storedFallback, ...good })
    if (!result.issues) return { ...good, ...(result.value as Values) }
    const paths = result.issues.map(pathOf)
    let hasChanged = false
    for (const field of Object.keys(fallback)) {
      const own = paths.filter((path) => path[0] === field)
      if (own.length === 0 || field in storedFallback) continue
      if (field in good) removeFaults(good, field, own, faults)
      else storedFallback[field] = asStored(fallback[field])
      hasChanged = true
    }
    if (hasChanged) continue
    if (!paths.every(([field = '']) => field in storedFallback)) break
    return yield* applyByField(schema, good, fallback, faults)
  }
  throw new Refusal('the `schema` refuses it')
}

function* validate(schema: StandardSchema, value: unknown): Steps<SchemaResult> {
  return (yield schema['~standard'].validate(value)) as SchemaResult
}

/** The field, and the entry in it. */
const pathOf = ({ path = [] }: SchemaIssue): string[] =>
  path.slice(0, 2).map((step) => String(isObject(step) ? step.key : step))

/** A list loses its bad entries, and anything else is left out whole. */
function removeFaults(good: Values, field: string, paths: string[][], faults: string[]): void {
  const bad = new Set(paths.map((path) => path.join('.')))
  for (const path of bad) faults.push(path)
  const value = good[field]
  const list = Array.isArray(value) && !bad.has(field) ? value : []
  const rest = list.filter((_, at) => !bad.has(`${field}.${at}`))
  if (rest.length < list.length) good[field] = rest
  else delete good[field]
}

/**
 * For a schema that objects only to a fallback, and so gives no output for the good fields. Zod and
 * Valibot have a schema for each field. Otherwise a field loads if it looks like its fallback.
 */
function* applyByField(
  schema: StandardSchema,
  good: Values,
  fallback: Values,
  faults: string[],
): Steps<Values> {
  const { shape, entries } = schema as { shape?: unknown; entries?: unknown }
  const parts = [shape, entries].find(isObject)
  const checked: Values = {}
  for (const [field, value] of Object.entries(good)) {
    const part = parts?.[field] as StandardSchema | undefined
    const result: SchemaResult = part ? yield* validate(part, value) : { value }
    const looksRight = fallback[field] != null && hasKindOf(fallback[field], value)
    if (!result.issues && (parts || looksRight)) checked[field] = result.value
    else faults.push(field)
  }
  return checked
}
