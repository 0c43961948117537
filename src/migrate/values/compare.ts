import { differences } from '../../inspect/differences'
import { kindOfContainer } from '../../inspect/rows'
import { DEEPEST } from '../../utils/equality'
import { isObject, type Values } from '../../utils/values'
import { mayChange } from './instances'
import type { Twins } from './Twins'

export type Verdict = 'equal' | 'unequal' | 'too-deep'

/** Whether a value of one side has just the content of one of the other, the order of keys included. */
export function compare(a: unknown, b: unknown, twins: Twins): Verdict {
  if (Object.is(a, b)) return 'equal'
  const comparison = new Comparison(twins)
  if (comparison.areEqual(a, b, 0)) return 'equal'
  return comparison.isTooDeep ? 'too-deep' : 'unequal'
}

class Comparison {
  isTooDeep = false
  readonly #twins: Twins
  readonly #met = new Map<object, object>()
  /** Counts the findings that may not last: those of a cycle, or of an instance that may change. */
  #doubts = 0

  constructor(twins: Twins) {
    this.#twins = twins
  }

  areEqual(a: unknown, b: unknown, depth: number): boolean {
    if (!isObject(a) || !isObject(b)) return Object.is(a, b)
    if (depth > DEEPEST) this.isTooDeep = true
    if (this.isTooDeep) return false
    if (a === b || this.#twins.of(a) === b) return true
    if (this.#met.get(a) === b) {
      this.#doubts++
      return true
    }
    this.#met.set(a, b)
    const doubts = this.#doubts
    const isEqual = this.#haveEqualParts(a, b, depth + 1)
    if (isEqual && doubts === this.#doubts) this.#twins.pair(a, b)
    return isEqual
  }

  #haveEqualParts(a: Values, b: Values, depth: number): boolean {
    const kind = kindOfContainer(a)
    if (kind !== kindOfContainer(b)) return false
    if (kind === 'record') return this.#areRecordsEqual(a, b, depth)
    if (kind === 'list') return this.#areListsEqual(a as never, b as never, depth)
    if (kind) return this.#areListsEqual(flat(a), flat(b), depth)
    if (mayChange(a)) this.#doubts++
    const onTooDeep = (): void => {
      this.isTooDeep = true
    }
    return differences(a, b, [], { onTooDeep }).length === 0 && !this.isTooDeep
  }

  #areRecordsEqual(a: Values, b: Values, depth: number): boolean {
    const keys = Object.keys(a)
    const otherKeys = Object.keys(b)
    if (keys.length !== otherKeys.length) return false
    return keys.every((key, at) => key === otherKeys[at] && this.areEqual(a[key], b[key], depth))
  }

  #areListsEqual(a: unknown[], b: unknown[], depth: number): boolean {
    if (a.length !== b.length) return false
    const { own, other } = this.#twins.listLike(a)
    for (let at = 0; at < a.length; at++) {
      if (Object.is(a[at], b[at])) continue
      const isKnown = at < own.length && a[at] === own[at] && b[at] === other[at]
      if (!isKnown && !this.areEqual(a[at], b[at], depth)) return false
    }
    return true
  }
}

const flat = (collection: object): unknown[] =>
  collection instanceof Map
    ? [...collection.keys(), ...collection.values()]
    : [...(collection as Set<unknown>)]
