import { describe } from '../inspect/describe'
import { HIDDEN } from '../core/visibleArgs'
import type { RunningInstance, AdapterDefinition } from '../core/source'
import type { Values } from '../utils/values'
import { PortError } from '../core/PortError'
import { scrub } from '../inspect/secrets'
import { isJson } from '../utils/values'
import type { FieldView } from './protocol'

const LONGEST_EDIT = 20_000

/** Such as `persistCart(memoryCart)`. */
export const nameOf = ({ name, inner }: AdapterDefinition): string =>
  inner ? `${name}(${inner.map(nameOf).join(', ')})` : name

export function viewFields(
  { port, source, getState }: RunningInstance,
  secrets: string[],
): FieldView[] {
  return Object.entries(getState()).map(([name, value]) => {
    if (port.secret.includes(name)) return { name, text: HIDDEN, note: 'secret' }
    const text = describe(value, secrets)
    if (!port.fields.includes(name)) return { name, text, note: 'derived' }
    if (!source.load) return { name, text, note: 'no load' }
    if (!isJson(value)) return { name, text, note: 'not JSON' }
    const json = JSON.stringify(value ?? null, null, 2)
    if (json.length > LONGEST_EDIT) return { name, text, note: 'too large to edit' }
    const isClean = JSON.stringify(scrub(value ?? null, secrets), null, 2) === json
    return isClean ? { name, text, json } : { name, text, note: 'holds a secret' }
  })
}

const kindOf = (value: unknown): string => (Array.isArray(value) ? 'array' : typeof value)

/** The patch for an edit. Types are gone at run time, so the field's default stands in for them. */
export function parseEdit({ port, source }: RunningInstance, field: string, json: string): Values {
  const refuse = (problem: string): never => {
    throw new PortError('invalid-value', `"${field}" of the "${port.name}" port ${problem}.`)
  }
  let value: unknown
  try {
    value = JSON.parse(json.trim())
  } catch {
    refuse('takes JSON, and that is not JSON. Put text in double quotes')
  }
  const samples = [port.defaults[field], source.getFields()[field]]
  const kinds = samples.filter((sample) => sample != null).map(kindOf)
  const fits =
    value === null ? kinds.length < samples.length : !kinds.length || kinds.includes(kindOf(value))
  if (!fits)
    refuse(`takes a value of type ${kinds[0]}, not ${value === null ? 'null' : kindOf(value)}`)
  return { [field]: value }
}

/** The fields that differ from their defaults, as a story's `parameters`. */
export function toParameters(
  instances: RunningInstance[],
  secrets: string[],
): { code: string; leftOut: string[] } {
  const state: Record<string, Values> = {}
  const leftOut: string[] = []
  for (const { port, source } of instances) {
    for (const [field, value] of Object.entries(source.getFields())) {
      if (value === port.defaults[field] || port.secret.includes(field)) continue
      if (!isJson(value) || !source.load) leftOut.push(`${port.name}.${field}`)
      else (state[port.name] ??= {})[field] = scrub(value, secrets)
    }
  }
  return { code: `parameters: ${JSON.stringify({ ports: { state } }, null, 2)},`, leftOut }
}
