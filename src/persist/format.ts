// Format 1: { "stateport": 1, "version": 0, "savedAt": <ms>, "state": { ... }, "unset"?: [ ... ] }
// Format 2: the same without "unset", and "state" is what a transformer made of the fields.
import type { Values } from '../utils/values'
import { checkDepth } from './depth'
import { isPlainRecord } from './kinds'
import { findDifferences, findJsonLosses, type Loss } from './losses'
import { Refusal } from './Refusal'
import type { Settings, Transformer } from './types'

export interface Envelope {
  stateport: number
  version: number
  savedAt: number
  state: unknown
  unset?: string[] | undefined
}

/** Gives nothing when the text is not ours. */
export function parseEnvelope(text: string): Envelope | undefined {
  try {
    // `trim` removes a byte-order mark.
    const envelope = JSON.parse(text.trim()) as Envelope
    const { stateport: format, version } = envelope
    // Nothing else in a later format can be assumed to mean what it does in the first.
    if (format > 1 || (format === 1 && version >= 0)) return envelope
  } catch {
    // The parser's message quotes the text, which may be secret.
  }
  return undefined
}

export const isNewer = (envelope: Envelope, { transformer, version = 0 }: Settings): boolean =>
  envelope.stateport > (transformer ? 2 : 1) || envelope.version > version

/** The fields in an envelope that is not newer than the settings. */
export function openEnvelope(envelope: Envelope, { transformer }: Settings): Values {
  checkDepth(envelope.state)
  const state = envelope.stateport > 1 ? transformer!.deserialize(envelope.state) : envelope.state
  if (!isPlainRecord(state)) throw new Refusal('it holds no fields')
  for (const field of envelope.unset ?? []) state[field] = undefined
  return state
}

export interface Encoded {
  text: string
  /** The fields that the text stands for. */
  state: Values
  /** Parts of them that it does not hold exactly. */
  losses: Loss[]
  /** The fields that could not be stored, each with its path and the reason. */
  refused: Map<string, string>
}

/** Lays fields over the stored state. One that cannot be stored keeps its stored value. */
export function encode(fields: Values, stored: Values, settings: Settings): Encoded {
  const state = { ...stored, ...fields }
  const refused = new Map<string, string>()
  try {
    return { ...toText(state, settings), state, refused }
  } catch {
    // The fields are tried one by one, to find those at fault.
  }
  for (const field of Object.keys(state)) {
    const reason = findRefusal(field, state[field], settings)
    if (!reason) continue
    refused.set(field, reason)
    if (field in stored && !findRefusal(field, stored[field], settings))
      state[field] = stored[field]
    else delete state[field]
  }
  return { ...toText(state, settings), state, refused }
}

function findRefusal(field: string, value: unknown, settings: Settings): string | undefined {
  try {
    toBody({ [field]: value }, settings)
    return undefined
  } catch (error) {
    const isNamed = error instanceof Refusal && !settings.transformer
    return isNamed ? error.message : `${field} (${error})`
  }
}

function toText(state: Values, settings: Settings): Pick<Encoded, 'text' | 'losses'> {
  const { transformer, version = 0 } = settings
  const { losses, ...body } = toBody(state, settings)
  const stateport = transformer ? 2 : 1
  return { text: JSON.stringify({ stateport, version, savedAt: Date.now(), ...body }), losses }
}

type Body = Pick<Envelope, 'state' | 'unset'> & Pick<Encoded, 'losses'>

function toBody(state: Values, { transformer, schema }: Settings): Body {
  if (transformer) return transform(state, transformer)
  // JSON has no `undefined`, and a missing field would load as its initial value.
  const unset = Object.keys(state).filter((field) => state[field] === undefined)
  const losses = findJsonLosses(state, Boolean(schema))
  return { state, unset: unset.length > 0 ? unset : undefined, losses }
}

/** Only reading back shows what a transformer can hold. */
function transform(state: Values, transformer: Transformer): Body {
  const serialized = transformer.serialize(state)
  const json: unknown = JSON.parse(JSON.stringify(serialized))
  checkDepth(json)
  const readBack = transformer.deserialize(json)
  if (!isPlainRecord(readBack)) throw new Refusal('the `transformer` does not give the fields back')
  return { state: serialized, losses: findDifferences(state, readBack) }
}
