import { isObject, type Values } from '../../utils/values'
import { fromRow, kindOfContainer, toRow, type Kind, type Row } from '../../inspect/rows'
import { Changed, type Splice } from '../containers'
import { splicesBetween } from './splicesBetween'

/** Stands for what cannot be written. */
export class Missing {
  constructor(readonly kind: string) {}
}

export class ErrorCopy {
  constructor(
    /** The built-in class. */
    readonly type: string,
    readonly parts: object,
  ) {}
}

/** Thrown once a recording holds `MOST_VALUES`. */
export class Full extends Error {}

export const MOST_VALUES = 500_000
/** A text counts as one more value for each this many characters. */
const TEXT_PER_VALUE = 50
const DEEPEST = 100
/** A container with this many entries is told as changes to an earlier one. */
const LONG = 20
const MOST_TRIED = 8

const NEGATIVE_ZERO = Symbol()
const errorTypes = [TypeError, RangeError, SyntaxError]

/**
 * Copies values into data that can be printed. Equal content has one copy, so nothing that stays the
 * same is held twice, and a change shows as another identity.
 */
export class Copier {
  /** The copies of objects that were met more than once. Components may compare those by identity. */
  readonly metAgain = new WeakSet<object>()
  readonly #byOriginal = new WeakMap<object, object>()
  readonly #byContent = new Map<string, object>()
  readonly #ids = new Map<unknown, number>()
  /** The last long container at each path. */
  readonly #long = new Map<string, { kind: Kind; row: Row; copy: object }>()
  /** The paths of the latest long containers, newest first. */
  #recent: string[] = []
  readonly #parents = new Set<object>()
  #valueCount = 0

  copy(value: unknown, path: string): unknown {
    if (typeof value === 'function' || typeof value === 'symbol') return this.#missing(typeof value)
    if (typeof value === 'string' && value.length > TEXT_PER_VALUE) this.#idOf(value)
    if (!isObject(value)) return value
    const known = this.#byOriginal.get(value)
    if (known) {
      this.metAgain.add(known)
      return known
    }
    if (this.#parents.has(value)) return this.#missing('cycle')
    if (this.#parents.size >= DEEPEST) return this.#missing('nested too deep')
    this.#parents.add(value)
    try {
      const made = this.#copyObject(value, path)
      this.#byOriginal.set(value, made)
      return made
    } catch (error) {
      if (error instanceof Full) throw error
      // A getter has thrown, or a proxy was revoked.
      return this.#missing('unreadable')
    } finally {
      this.#parents.delete(value)
    }
  }

  #copyObject(value: object, path: string): object {
    const tag = Object.prototype.toString.call(value)
    if (tag === '[object Date]') {
      const time = (value as Date).getTime()
      return this.#once(`date ${time}`, () => new Date(time))
    }
    if (tag === '[object Error]' || value instanceof Error)
      return this.#copyError(value as Error, path)
    // An element leads into React's own structures.
    if ('$$typeof' in value) return this.#missing('React element')
    const kind = kindOfContainer(value)
    if (!kind) return this.#missing(String(value.constructor?.name || 'class instance'))
    const row = this.#copyRow(toRow(value), path)
    return row.values.length < LONG ? this.#short(kind, row) : this.#againstEarlier(kind, row, path)
  }

  /** The stack is left out: it holds paths of the machine, and differs in every run. */
  #copyError(error: Error, path: string): object {
    const type = errorTypes.find((known) => error instanceof known)?.name ?? 'Error'
    const own: Values = { ...error, message: error.message }
    delete own.stack
    if (error.name !== type) own.name = error.name
    if ('cause' in error) own.cause = error.cause
    const parts = this.#short('record', this.#copyRow(toRow(own), path))
    return this.#once(`${type} ${this.#idOf(parts)}`, () => new ErrorCopy(type, parts))
  }

  #copyRow({ keys, values }: Row, path: string): Row {
    const copyAt = (value: unknown, at: number): unknown => {
      // Most entries of a long container are known, and need no path.
      const isNew = isObject(value) && !this.#byOriginal.has(value)
      const key = typeof keys?.[at] === 'string' ? keys[at] : at
      return this.copy(value, isNew ? `${path}.${key}` : path)
    }
    return { keys: keys?.map(copyAt), values: values.map(copyAt) }
  }

  #short(kind: Kind, row: Row): object {
    const ids = [...(row.keys ?? []), ...row.values].map((part) => this.#idOf(part))
    return this.#once(`${kind} ${ids.join()}`, () => {
      this.#count(row.values.length)
      return fromRow(kind, row)
    })
  }

  #againstEarlier(kind: Kind, row: Row, path: string): object {
    const { base, splices } = this.#findBase(kind, row, path) ?? {}
    const written = splices?.map(({ insert }) => 1 + (insert ? toRow(insert).values.length : 0))
    this.#count(written?.reduce((sum, size) => sum + size, 0) ?? row.values.length)
    const copy = splices?.length ? new Changed(base!, splices) : (base ?? fromRow(kind, row))
    this.#long.set(path, { kind, row, copy })
    this.#recent = [path, ...this.#recent.filter((other) => other !== path)].slice(0, MOST_TRIED)
    return copy
  }

  /** The last at the same path is the likeliest. A list also passes from a result into the state. */
  #findBase(kind: Kind, row: Row, path: string): { base: object; splices: Splice[] } | undefined {
    for (const tried of new Set([path, ...this.#recent])) {
      const last = this.#long.get(tried)
      const splices = last?.kind === kind && splicesBetween(kind, last.row, row)
      if (splices) return { base: last.copy, splices }
    }
    return undefined
  }

  #missing(kind: string): object {
    return this.#once(`missing ${kind}`, () => new Missing(kind))
  }

  #once(content: string, make: () => object): object {
    const made = this.#byContent.get(content) ?? make()
    this.#byContent.set(content, made)
    return made
  }

  #idOf(part: unknown): number {
    const key = Object.is(part, -0) ? NEGATIVE_ZERO : part
    if (!this.#ids.has(key)) {
      if (typeof part === 'string') this.#count(Math.floor(part.length / TEXT_PER_VALUE))
      this.#ids.set(key, this.#ids.size)
    }
    return this.#ids.get(key)!
  }

  #count(values: number): void {
    if (this.#valueCount + values > MOST_VALUES) throw new Full()
    this.#valueCount += values
  }
}
