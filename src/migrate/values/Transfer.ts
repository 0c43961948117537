import { setOwn } from '../../inspect/copy'
import { kindOfContainer, toRow } from '../../inspect/rows'
import { DEEPEST, shallowEqual } from '../../utils/equality'
import { isObject, type Values } from '../../utils/values'
import { entryKey } from './entryKey'
import { canClone, mayChange } from './instances'
import { Twins } from './Twins'

export interface TransferOptions {
  /** Instances that may change are cloned too. Default: they are shared. */
  clones?: boolean
  /** What the two sides share is copied too, as they may both have begun with the port's defaults. */
  unshares?: boolean
  /** A copy that replaces a frozen value is frozen, which spares Immer a walk through all of it. */
  freezes?: boolean
}

const OPEN = Symbol()

/**
 * Copies values for the other side, so that one which changes or freezes its state in place cannot
 * reach the other's. Whatever that side already holds keeps its identity.
 */
export class Transfer {
  /** Whether it met an instance that may change, and could not clone it. */
  hasShared = false
  #twins: Twins
  readonly #options: TransferOptions
  readonly #made = new Map<object, unknown>()
  /** Counts the copies that must be looked at again next time, and so get no twin. */
  #doubts = 0

  constructor(twins: Twins, options: TransferOptions = {}) {
    this.#twins = twins
    this.#options = options
  }

  /** `held` is what the other side has in the value's place. */
  copy(value: unknown, held?: unknown, depth = 0): unknown {
    if (!isObject(value)) return value
    const twin = this.#twins.of(value)
    if (twin) return twin
    if (depth > DEEPEST || this.#made.has(value)) {
      this.#doubts++
      return this.#made.get(value) ?? value
    }
    const kind = kindOfContainer(value)
    if (!kind) return this.#copyInstance(value, held, depth + 1)
    if (value === held && !this.#options.unshares) return value

    const doubts = this.#doubts
    const like = value !== held && kindOfContainer(held) === kind ? held : undefined
    const made = this.#copyContainer(value, like, depth + 1)
    if (this.#options.freezes && like && Object.isFrozen(like)) Object.freeze(made)
    this.#made.set(value, made)
    if (doubts === this.#doubts) this.#twins.pair(value, made)
    return made
  }

  #copyContainer(value: Values, held: unknown, depth: number): object {
    if (Array.isArray(value)) return this.#copyList(value, held as unknown[] | undefined, depth)
    if (value instanceof Map || value instanceof Set)
      return this.#copyCollection(value, held, depth)
    const like = held as Values | undefined
    const made: Values = {}
    this.#made.set(value, made)
    let isSame = like !== undefined
    for (const key of Object.keys(value)) {
      const part = value[key]
      const twin = isObject(part) ? this.#twins.of(part) : part
      const copy =
        twin ?? this.copy(part, like && Object.hasOwn(like, key) ? like[key] : undefined, depth)
      setOwn(made, key, copy)
      isSame &&= Object.is(copy, like![key])
    }
    return isSame && shallowEqual(made, like) ? like! : made
  }

  #copyList(list: unknown[], held: unknown[] | undefined, depth: number): unknown[] {
    const { own, other } = this.#twins.listLike(list)
    // `slice` is several times slower on a frozen list.
    const made = [...other]
    made.length = Math.min(made.length, list.length)
    this.#made.set(list, made)
    const changed = positionsChanged(own, list)
    const open = changed.filter((at) => {
      const entry = list[at]
      made[at] = isObject(entry) ? (this.#twins.of(entry) ?? OPEN) : entry
      return made[at] === OPEN
    })
    const spare = held && open.length > 0 ? spareEntries(held, made, changed) : undefined
    for (const at of open) {
      const moved = spare?.size ? spare.get(entryKey(list[at]))?.shift() : undefined
      made[at] = this.copy(list[at], moved ?? held?.[at], depth)
    }
    const mayBeSame = held && changed.every((at) => Object.is(made[at], held[at]))
    return mayBeSame && areSameLists(made, held) ? held : made
  }

  #copyCollection(
    value: Map<unknown, unknown> | Set<unknown>,
    held: unknown,
    depth: number,
  ): object {
    const made = value instanceof Map ? new Map() : new Set()
    this.#made.set(value, made)
    const before = held ? toRow(held) : undefined
    let at = 0
    for (const [key, entry] of value.entries()) {
      const place = at++
      if (made instanceof Set) {
        made.add(this.copy(entry, before?.values[place], depth))
      } else {
        const ownKey = this.copy(key, before?.keys![place], depth)
        made.set(ownKey, this.copy(entry, (held as typeof made | undefined)?.get(ownKey), depth))
      }
    }
    const { keys = [], values } = toRow(made)
    const isSame =
      before && areSameLists(values, before.values) && areSameLists(keys, before.keys ?? [])
    return isSame ? (held as object) : made
  }

  #copyInstance(instance: Values, held: unknown, depth: number): unknown {
    if (instance instanceof Date) {
      return held instanceof Date && Object.is(held.getTime(), instance.getTime())
        ? held
        : new Date(instance)
    }
    if (!this.#options.clones || !mayChange(instance)) return instance
    this.#doubts++
    const isUrl = instance instanceof URL
    if (!isUrl && !canClone(instance)) {
      this.hasShared = true
      return instance
    }
    if (isUrl) return new URL(instance.href)
    const made = Object.create(Object.getPrototypeOf(instance) as object) as object
    this.#made.set(instance, made)
    // Its parts may change in place too, so an earlier copy of one proves nothing.
    const twins = this.#twins
    this.#twins = new Twins()
    for (const key of Reflect.ownKeys(instance)) {
      const property = Object.getOwnPropertyDescriptor(instance, key)!
      Object.defineProperty(made, key, {
        ...property,
        value: this.copy(property.value, undefined, depth),
      })
    }
    this.#twins = twins
    return made
  }
}

// The one pass over a long list. In a function of its own, the loop is compiled for arrays alone.
function positionsChanged(before: readonly unknown[], now: readonly unknown[]): number[] {
  const changed: number[] = []
  for (let at = 0; at < now.length; at++) {
    if (at >= before.length || before[at] !== now[at]) changed.push(at)
  }
  return changed
}

/** The held entries that the new list has no use for yet, by their keys. One of them may have moved. */
function spareEntries(
  held: unknown[],
  made: unknown[],
  changed: number[],
): Map<unknown, unknown[]> {
  const shift = made.length - held.length
  const cutOff = Array.from({ length: -shift }, (_, at) => made.length + at)
  const spare = new Map<unknown, unknown[]>()
  for (const at of [...changed, ...cutOff]) {
    const entry = held[at]
    if (!isObject(entry) || entry === made[at] || entry === made[at + shift]) continue
    const key = entryKey(entry)
    if (!spare.has(key)) spare.set(key, [])
    spare.get(key)!.push(entry)
  }
  return spare
}

function areSameLists(a: unknown[], b: unknown[]): boolean {
  if (a.length !== b.length) return false
  for (let at = 0; at < a.length; at++) if (!Object.is(a[at], b[at])) return false
  return true
}
