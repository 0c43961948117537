import { deepEqual } from '../utils/equality'
import { isObject, isPlain } from '../utils/values'

type Args = readonly unknown[]

/** Arguments with more parts than this, or with a cycle, are compared and not spelt out. */
const MOST_PARTS = 500

/** Where a value is kept. It is fixed when the value is added, in case its arguments are changed. */
export interface Slot<Value> {
  map: Map<unknown, Value>
  key: unknown
}

/**
 * Values by the content of a list of arguments. The order of keys and a trailing `undefined` do not
 * count. Functions and class instances are known by identity.
 */
export class ArgsMap<Value> {
  /** Most reads take one id or nothing, which needs no spelling out. */
  readonly #byId = new Map<unknown, Value>()
  readonly #byText = new Map<unknown, Value>()
  readonly #large = new Map<unknown, Value>()

  get(args: Args): Value | undefined {
    if (isId(args)) return this.#byId.get(args[0])
    const { map, key } = this.slotOf(args)
    return map.get(key)
  }

  slotOf(given: Args): Slot<Value> {
    const args = [...given]
    while (args.length > 0 && args.at(-1) === undefined) args.pop()
    if (isId(args)) return { map: this.#byId, key: args[0] }
    const text = spell(args)
    if (text !== undefined) return { map: this.#byText, key: text }
    const known = [...this.#large.keys()].find((other) => deepEqual(other, args))
    return { map: this.#large, key: known ?? args }
  }
}

const isId = (args: Args): boolean => args.length <= 1 && !isObject(args[0])

/** A text that equal arguments share. Undefined when they are too large. */
function spell(args: Args): string | undefined {
  let partsLeft = MOST_PARTS

  function visit(part: unknown): string {
    partsLeft--
    if (partsLeft < 0) return ''
    if (typeof part === 'string') return JSON.stringify(part)
    if (typeof part === 'function') return idOf(part)
    if (typeof part === 'symbol') return giveUp()
    if (!isObject(part)) return `${typeof part} ${String(part)}`
    if (part instanceof Date) return `Date ${part.getTime()}`
    if (part instanceof Map || part instanceof Set) {
      if (part.size > partsLeft) return giveUp()
      return `${part instanceof Map ? 'Map' : 'Set'} ${visit([...part])}`
    }
    if (!isPlain(part)) return idOf(part)
    if (Array.isArray(part)) {
      return part.length > partsLeft ? giveUp() : `[${Array.from(part, visit).join()}]`
    }
    const keys = Object.keys(part)
    if (keys.length > partsLeft) return giveUp()
    return `{${keys.sort().map((key) => `${JSON.stringify(key)}:${visit(part[key])}`)}}`
  }

  function giveUp(): string {
    partsLeft = -1
    return ''
  }

  const text = visit(args)
  return partsLeft < 0 ? undefined : text
}

const ids = new WeakMap<object, string>()
let idCount = 0

function idOf(value: object): string {
  if (!ids.has(value)) {
    idCount++
    ids.set(value, `#${idCount}`)
  }
  return ids.get(value)!
}
