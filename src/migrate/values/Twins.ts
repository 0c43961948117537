import { isObject } from '../../utils/values'

/** Shorter lists are quick enough to look up entry by entry. */
const LONG = 100
const MOST_LISTS = 4

/** Two lists whose entries are equal, position by position. */
export interface ListPair {
  own: readonly unknown[]
  other: readonly unknown[]
}

/**
 * Objects of one side that are known to equal objects of the other. State is immutable, so a pair
 * that neither side has replaced is never copied or compared again.
 */
export class Twins {
  readonly #partners = new WeakMap<object, object>()
  /** Newest first. */
  #lists: ListPair[] = []

  /** It knows what `parent` does, and tells it nothing. */
  constructor(private readonly parent?: Twins) {}

  of(value: object): object | undefined {
    const partner = this.#partners.get(value) ?? this.parent?.of(value)
    const wasPushedTo =
      Array.isArray(value) && value.length !== (partner as unknown[] | undefined)?.length
    return wasPushedTo ? undefined : partner
  }

  pair(a: object, b: object): void {
    this.#partners.set(a, b)
    this.#partners.set(b, a)
    // Numbers and strings have no twins to look up, so keeping a list of them does not pay.
    if (!Array.isArray(a) || a.length < LONG || !isObject(a[0])) return
    const others = this.#lists.filter(({ own, other }) => !isLike(own, a) && !isLike(other, a))
    this.#lists = [{ own: snapshot(a), other: snapshot(b as unknown[]) }, ...others].slice(
      0,
      MOST_LISTS,
    )
  }

  /** An earlier version of a list, and its twin. Scanning those is ten times quicker than `of`. */
  listLike(list: readonly unknown[]): ListPair {
    for (const { own, other } of list.length < LONG ? [] : this.#lists) {
      if (isLike(own, list)) return { own, other }
      if (isLike(other, list)) return { own: other, other: own }
    }
    return { own: [], other: [] }
  }
}

const isLike = (a: readonly unknown[], b: readonly unknown[]): boolean =>
  a[0] === b[0] || a[1] === b[1]

/** A faulty side may change its list in place, unless that is frozen. */
const snapshot = (list: unknown[]): readonly unknown[] =>
  Object.isFrozen(list) ? list : list.slice()
