import { PortError } from '../../core'
import type { CartLine, Product } from './types'

type Keyed = Pick<Product, 'id' | 'variant'>

// The separators are escaped, so no id or variant can imitate another product's key.
const escape = (part: unknown): string => String(part).replace(/[\\:=]/g, '\\$&')

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null

/** The key of a product's line: its id, then its variant if it has one. */
export function lineKey({ id, variant }: Keyed): string {
  // Keys are stored and sent to servers, so a value that has a text of its own must keep it.
  return joinKey(id, asStored(variant), (value) =>
    needsSpelling(value) ? spell(value, []) : escape(value),
  )
}

/**
 * Whether a stored key is this product's in the short form, where a nested object stands as
 * "[object Object]". A line keeps such a key, because other stored data may refer to it.
 */
export function isShortKey(key: unknown, { id, variant }: Keyed): key is string {
  return looksShort(key) && key === joinKey(id, variant, escape)
}

/** What `lineKey` gives for a line's product, which is its key unless that is a short one. */
export function fullKeyOf({ key, product }: CartLine): string {
  return looksShort(key) ? lineKey(product) : key
}

const looksShort = (key: unknown): boolean => String(key).includes('[object ')

function joinKey(id: unknown, variant: unknown, write: (value: unknown) => string): string {
  if (variant == null || variant === '') return escape(id)
  const options = isObject(variant) ? writeOptions(entriesOf(variant), write) : [escape(variant)]
  return [escape(id), ...options].join(':')
}

/** Sorted, so that the order in which an object was built does not matter. */
function writeOptions(entries: [string, unknown][], write: (value: unknown) => string): string[] {
  return entries.map(([name, value]) => `${escape(name)}=${write(value)}`).sort()
}

/** Whether `String` would hide the value's content, or, for a `Date`, vary with the device. */
function needsSpelling(value: unknown): boolean {
  if (Array.isArray(value)) return value.some(needsSpelling)
  if (!isObject(value)) return false
  return value instanceof Date || typeof value.toString !== 'function' || looksShort(value)
}

/** A nested value in full. It follows JSON, so that it is spelled alike after it was stored. */
function spell(given: unknown, parents: readonly unknown[]): string {
  const value = asStored(given)
  if (!isObject(value)) return escape(value)
  if (parents.includes(given)) refuseVariant('itself')
  const entries = entriesOf(value).filter(([, inner]) => inner !== undefined)
  const options = writeOptions(entries, (inner) => spell(inner, [...parents, given]))
  // `escape` never puts a backslash before a bracket, so no text can imitate these.
  return `\\(${options.join(':')}\\)`
}

function asStored(value: unknown): unknown {
  const { toJSON } = Object(value) as { toJSON?: unknown }
  return typeof toJSON === 'function' ? toJSON.call(value) : value
}

function entriesOf(value: object): [string, unknown][] {
  const entries = Object.entries(value)
  const kind = Object.prototype.toString.call(value).slice('[object '.length, -1)
  // A Map, a Set or a File shows no properties, so all of them would share one line.
  if (!entries.length && kind !== 'Object' && kind !== 'Array') refuseVariant(`a ${kind}`)
  return entries
}

function refuseVariant(content: string): never {
  throw new PortError(
    'invalid-product',
    `a product's \`variant\` cannot hold ${content}. Use text, numbers, lists and plain objects.`,
  )
}
