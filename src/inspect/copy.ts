import { DEEPEST } from '../utils/equality'
import { isPlain, type Values } from '../utils/values'

/** Copies plain data, dates, maps and sets, cycles included. `leaf` maps every other value, and any that is nested too deep. */
export function copy<Value>(value: Value, leaf = (part: unknown): unknown => part): Value {
  const copies = new Map<unknown, unknown>()

  function visit(part: unknown, depth: number): unknown {
    if (copies.has(part)) return copies.get(part)
    if (part instanceof Date) return new Date(part)
    if (depth > DEEPEST) return leaf(part)
    if (part instanceof Map) {
      const made = new Map()
      copies.set(part, made)
      part.forEach((entry, key) => made.set(visit(key, depth + 1), visit(entry, depth + 1)))
      return made
    }
    if (part instanceof Set) {
      const made = new Set()
      copies.set(part, made)
      part.forEach((entry) => made.add(visit(entry, depth + 1)))
      return made
    }
    if (!isPlain(part)) return leaf(part)
    const made = Array.isArray(part) ? [] : {}
    copies.set(part, made)
    for (const [key, entry] of Object.entries(part)) {
      setOwn(made, leaf(key) as string, visit(entry, depth + 1))
    }
    return made
  }

  return visit(value, 0) as Value
}

/** Sets a key. One named `__proto__` stays a key, where assigning it would set the prototype. */
export function setOwn(record: object, key: string, value: unknown): void {
  if (key !== '__proto__') (record as Values)[key] = value
  else
    Object.defineProperty(record, key, {
      value,
      enumerable: true,
      writable: true,
      configurable: true,
    })
}
