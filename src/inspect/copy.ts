import { isPlain } from '../utils/values'

/** Copies plain data, dates, maps and sets, cycles included. `leaf` maps every other value. */
export function copy<Value>(value: Value, leaf = (part: unknown): unknown => part): Value {
  const copies = new Map<unknown, unknown>()
  const remember = <Copy>(part: unknown, made: Copy): Copy => (copies.set(part, made), made)

  function visit(part: unknown): unknown {
    if (copies.has(part)) return copies.get(part)
    if (part instanceof Date) return new Date(part)
    if (part instanceof Map) {
      const made = remember(part, new Map())
      part.forEach((entry, key) => made.set(visit(key), visit(entry)))
      return made
    }
    if (part instanceof Set) {
      const made = remember(part, new Set())
      part.forEach((entry) => made.add(visit(entry)))
      return made
    }
    if (!isPlain(part)) return leaf(part)
    const made = remember(part, Array.isArray(part) ? [] : {})
    for (const [key, entry] of Object.entries(part)) {
      // Defined, not assigned, so that a key named `__proto__` stays a key.
      const property = { value: visit(entry), enumerable: true, writable: true, configurable: true }
      Object.defineProperty(made, leaf(key) as string, property)
    }
    return made
  }

  return visit(value) as Value
}
