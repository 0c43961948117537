import { DEEPEST, isRepeat } from '../utils/equality'
import { isObject, isPlain, type Values } from '../utils/values'

export interface Difference {
  /** Such as `lines.0.quantity`. */
  path: string
  from: unknown
  to: unknown
}

export interface DifferenceOptions {
  /** Spares the search of a pair of objects. Default: none is known. */
  areKnownEqual?: (a: object, b: object) => boolean
  /** Called for a pair that is nested too deep to compare. Default: it counts as a difference. */
  onTooDeep?: () => void
}

const MOST = 100

/**
 * The first hundred places where two implementations' values differ. Unlike `deepEqual`, it looks
 * inside two instances of one class, and takes a missing key for `undefined`. In an `ignore` path,
 * `*` stands for any one step, and a last step of `$key` for a table's generated keys.
 */
export function differences(
  from: unknown,
  to: unknown,
  ignore: readonly string[] = [],
  { areKnownEqual, onTooDeep }: DifferenceOptions = {},
): Difference[] {
  const ignored = ignore.map((path) => path.split('.'))
  const found: Difference[] = []
  const met = new Map<object, Set<object>>()

  const isIgnored = (path: string[]): boolean =>
    ignored.some((steps) =>
      steps.every((step, at) => path[at] === step || (step === '*' && at < path.length)),
    )

  const areSame = (a: unknown, b: unknown): boolean =>
    a === b || Object.is(a, b) || (isObject(a) && isObject(b) && areKnownEqual?.(a, b) === true)

  function visit(a: unknown, b: unknown, path: string[], depth: number): void {
    if (found.length >= MOST || areSame(a, b) || isIgnored(path)) return
    const note = (): void => void found.push({ path: path.join('.'), from: a, to: b })
    if (!isObject(a) || !isObject(b) || !areAlike(a, b)) return note()
    if (depth > DEEPEST) return (onTooDeep ?? note)()
    if (isRepeat(met, a, b) || isEqualValueObject(a, b)) return
    if (hasTellingKeys(a, b)) return visitKeys(a, b, path, depth + 1)

    // What has no keys to name a part by is reported whole.
    const before = found.length
    const content = contentOf(a)
    if (content === undefined) return note()
    visit(content, contentOf(b), path, depth + 1)
    if (found.splice(before).length > 0) note()
  }

  function visitKeys(a: Values, b: Values, path: string[], depth: number): void {
    if (Array.isArray(a) && Array.isArray(b)) {
      for (let at = 0; at < a.length || at < b.length; at++) {
        if (!areSame(a[at], b[at])) visit(a[at], b[at], [...path, String(at)], depth)
      }
      return
    }
    const onlyInB = Object.keys(b).filter((key) => !Object.hasOwn(a, key))
    for (const key of [...Object.keys(a), ...(a instanceof Error ? ['message'] : [])]) {
      if (Object.hasOwn(b, key) && areSame(a[key], b[key])) continue
      // Entries under generated keys are paired in the order that they were added.
      const isPaired =
        !Object.hasOwn(b, key) && onlyInB.length > 0 && isGenerated(key, a[key], path)
      const otherKey = isPaired ? onlyInB.shift()! : key
      visit(a[key], entryOf(b, otherKey), [...path, key], depth)
    }
    for (const key of onlyInB) visit(undefined, b[key], [...path, key], depth)
  }

  /** A key is generated if `$key` says so, or if it repeats an ignored property, such as an id. */
  function isGenerated(key: string, entry: unknown, path: string[]): boolean {
    if (isIgnored([...path, '$key'])) return true
    const isTheKey = (value: unknown): boolean => !isObject(value) && String(value) === key
    return (
      isObject(entry) &&
      Object.keys(entry).some((name) => isTheKey(entry[name]) && isIgnored([...path, key, name]))
    )
  }

  visit(from, to, [], 0)
  return found
}

const entryOf = (holder: Values, key: string): unknown =>
  Object.hasOwn(holder, key) || !isPlain(holder) ? holder[key] : undefined

function areAlike(a: object, b: object): boolean {
  if (isPlain(a) && isPlain(b)) return Array.isArray(a) === Array.isArray(b)
  const areBoth = (type: new () => object): boolean => a instanceof type && b instanceof type
  return Object.getPrototypeOf(a) === Object.getPrototypeOf(b) || [Date, Map, Set].some(areBoth)
}

/** As Immutable.js defines one. Its keys hold a tree whose shape depends on its history. */
const isValueObject = (value: Values): boolean =>
  typeof value.equals === 'function' && typeof value.hashCode === 'function' && !isPlain(value)

const isEqualValueObject = (a: Values, b: Values): boolean =>
  isValueObject(a) && (a as { equals: (other: unknown) => boolean }).equals(b)

function hasTellingKeys(a: Values, b: Values): boolean {
  if (a instanceof Date || a instanceof Map || a instanceof Set) return false
  if (isValueObject(a) && typeof a.toJSON === 'function') return false
  if (a instanceof Error || ArrayBuffer.isView(a) || isPlain(a)) return true
  return Object.keys(a).length + Object.keys(b).length > 0
}

/** What an object holds that its keys do not show. Undefined when there is no telling. */
function contentOf(value: Values): unknown {
  if (value instanceof Date) return value.getTime()
  if (value instanceof Map || value instanceof Set) return [...value]
  if (typeof value.toJSON === 'function') return (value as { toJSON: () => unknown }).toJSON()
  const isText = /RegExp|URLSearchParams/.test(Object.prototype.toString.call(value))
  return isText ? String(value) : undefined
}
