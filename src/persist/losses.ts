// Finds the parts of a value that would not be read back as they are.
import { isRepeat, type Pairs } from '../utils/equality'
import { isObject, isPlain, type Values } from '../utils/values'
import { MAX_DEPTH, TOO_DEEP } from './depth'
import { hasToJson, isCollection } from './kinds'
import { Refusal } from './Refusal'

export type Path = (string | number)[]

export interface Loss {
  path: Path
  /** What is there, such as `NaN` or `Date`. */
  kind: string
}

export const describeLoss = ({ path, kind }: Loss): string => `${path.join('.')} (${kind})`

function nameOf(value: unknown): string {
  if (typeof value === 'number') return String(value)
  if (value instanceof Date && Number.isNaN(value.getTime())) return 'Invalid Date'
  return (isObject(value) && value.constructor?.name) || typeof value
}

// Inside `for...in`, engines answer this without a lookup, unlike `Object.hasOwn`.
const { hasOwnProperty } = Object.prototype

/** Nearly every part of a large state is one of these, so they cost no more than this test. */
const isJsonLeaf = (value: unknown): boolean =>
  typeof value === 'string' ||
  typeof value === 'boolean' ||
  value === null ||
  Number.isFinite(value)

/**
 * What JSON would change in some fields. Throws a `Refusal` for what it would empty or cannot
 * write, and for an object that it turns into text, unless a schema may revive that.
 */
export function findJsonLosses(fields: Values, mayRevive: boolean): Loss[] {
  const losses: Loss[] = []
  // The way to the value in hand, by depth. Entries past that depth are stale.
  const keys: Path = []
  const parents: unknown[] = []

  function refuse(kind: string, depth: number): never {
    throw new Refusal(describeLoss({ path: keys.slice(0, depth), kind }))
  }

  function visit(value: unknown, depth: number): void {
    const isData = Array.isArray(value) || isPlain(value)
    const json = isData && !hasToJson(value) ? value : noteLoss(value, depth)
    if (!isObject(json)) return
    for (let at = 0; at < depth; at++) if (parents[at] === value) refuse('a cycle', depth)
    if (depth > MAX_DEPTH) refuse(TOO_DEEP, 1)
    parents[depth] = value
    if (Array.isArray(json)) {
      for (let at = 0; at < json.length; at++) {
        if (isJsonLeaf(json[at])) continue
        keys[depth] = at
        visit(json[at], depth + 1)
      }
      return
    }
    for (const key in json) {
      const part = json[key]
      // A key that JSON leaves out still reads as `undefined`.
      if (isJsonLeaf(part) || part === undefined || !hasOwnProperty.call(json, key)) continue
      keys[depth] = key
      visit(part, depth + 1)
    }
  }

  /** Gives what JSON will go on with. */
  function noteLoss(value: unknown, depth: number): unknown {
    const kind = nameOf(value)
    const json = hasToJson(value) ? value.toJSON() : value
    const becomesText = isObject(value) && !isObject(json)
    if (isCollection(json) || typeof json === 'bigint' || (becomesText && !mayRevive))
      refuse(kind, depth)
    losses.push({ path: keys.slice(0, depth), kind })
    return json
  }

  visit(fields, 0)
  return losses
}

/** Where what was read back differs from what was set. */
export function findDifferences(set: unknown, readBack: unknown): Loss[] {
  const losses: Loss[] = []
  const met: Pairs = new Map()

  function compare(a: unknown, b: unknown, path: Path): void {
    if (a === b || Object.is(a, b)) return
    if (!isObject(a) || !isObject(b) || !lookAlike(a, b)) losses.push({ path, kind: nameOf(a) })
    else if (!isRepeat(met, a, b)) {
      const [left, right] = [partsOf(a), partsOf(b)]
      for (const key in { ...left, ...right }) compare(left[key], right[key], [...path, key])
    }
  }

  compare(set, readBack, [])
  return losses
}

const partsOf = (value: Values): Values =>
  (isCollection(value) ? { ...[...value] } : value) as Values

/** Compares what an object's parts do not show: its class, and a date's time or a pattern's text. */
function lookAlike(a: Values, b: Values): boolean {
  if (isPlain(a) && isPlain(b)) return Array.isArray(a) === Array.isArray(b)
  if (a.constructor !== b.constructor) return false
  return a instanceof Date ? Object.is(+a, +b) : String(a) === String(b)
}
