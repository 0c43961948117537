import { isObject, type Values } from '../../utils/values'
import { Copier, ErrorCopy, Missing } from '../capture/Copier'
import { toRow } from '../../inspect/rows'
import { Changed, refill } from '../containers'
import type { RecordOptions } from '../options'
import type { Place } from './places'
import { isSecretKey, isUserKey } from './secretKeys'
import { isName, StandIns } from './StandIns'

export interface Hidden {
  standIns: StandIns
  hidden: string[]
  unwritten: string[]
}

const jwt = /eyJ[\w-]+\.[\w-]+\.[\w-]*/g

/** What is hidden at a path and below it. */
type Cover = 'nothing' | 'text' | 'all'

interface Position {
  path: string
  /** The path with `*` for each index, so that a list's rows are named and visited once. */
  pattern: string
  cover: Cover
  role: Place['role']
}

/** Finds the secrets in a recording. Those that only their place gives away are replaced there. `known` come from elsewhere. */
export function hideSecrets(
  places: Place[],
  redact?: RecordOptions['redact'],
  known: string[] = [],
): Hidden {
  const search = new SecretSearch(redact)
  for (const place of places) {
    const { path, role } = place
    const holder = place.holder as Values
    const position = { path, pattern: path, cover: coverOf(place), role }
    holder[place.key] = search.visit(holder[place.key], position)
  }
  const { standIns } = search
  for (const secret of known) standIns.addText(secret)
  const shown = (paths: Set<string>): string[] => [
    ...new Set([...paths].map((path) => standIns.forText(path))),
  ]
  return { standIns, hidden: shown(search.hidden), unwritten: shown(search.unwritten) }
}

function coverOf({ isSecret, member, role }: Place): Cover {
  // An error's wording is no secret. What it quotes is replaced, as anywhere else.
  if (role === 'error' || role === 'other') return 'nothing'
  if (isSecret) return role === 'read argument' ? 'text' : 'all'
  return isSecretKey(member) && role !== 'read argument' ? 'text' : 'nothing'
}

class SecretSearch {
  readonly standIns = new StandIns()
  readonly hidden = new Set<string>()
  readonly unwritten = new Set<string>()
  readonly #redact: RecordOptions['redact']
  readonly #visited = new WeakMap<object, Set<string>>()
  /** The entries of each container that were replaced, so that no stand-in is taken for a secret. */
  readonly #replaced = new WeakMap<object, Set<number>>()

  constructor(redact: RecordOptions['redact']) {
    this.#redact = redact
  }

  /** Gives what to keep in the value's place. */
  visit(value: unknown, given: Position): unknown {
    if (value === null || value === undefined || value === '') return value
    if (value instanceof Missing) {
      // A replay invokes the caller's own callbacks, and a promise's `abort` has nothing to stop.
      const isLost = value.kind !== 'function' || !['argument', 'other'].includes(given.role)
      if (isLost) this.unwritten.add(`${given.pattern} (${value.kind})`)
      return value
    }
    const verdict = this.#ask(given.path, value)
    if (verdict !== undefined && verdict !== true) return this.#replace(value, verdict, given)
    const position: Position = verdict ? { ...given, cover: 'all' } : given

    if (typeof value === 'string') this.#visitText(value, position)
    else if (isObject(value) && !(value instanceof Date)) this.#visitObject(value, position)
    else if (position.cover === 'all' && typeof value !== 'boolean') {
      this.hidden.add(position.pattern)
      const standIn = this.standIns.add(value as number)
      // One that tells is replaced everywhere as it is printed.
      return Object.is(this.standIns.forValue(value), value) ? standIn : value
    }
    return value
  }

  /** Undefined when `redact` leaves the value alone. */
  #ask(path: string, value: unknown): unknown {
    const shown = value instanceof ErrorCopy ? value.parts : value
    // Its entries are asked about, and so was the container that it changes.
    if (!this.#redact || value instanceof Changed) return undefined
    const verdict = this.#redact(path, shown)
    const isKept = verdict === false || verdict === null || Object.is(verdict, shown)
    return isKept ? undefined : verdict
  }

  #replace(value: unknown, replacement: unknown, { path, pattern }: Position): unknown {
    this.hidden.add(pattern)
    if (typeof value !== 'string' || typeof replacement !== 'string') {
      return new Copier().copy(replacement, path)
    }
    this.standIns.addText(value, replacement)
    return value
  }

  #visitText(text: string, { cover, pattern }: Position): void {
    const secrets =
      cover === 'nothing' ? (text.match(jwt) ?? []) : [text, ...(text.match(jwt) ?? [])]
    for (const secret of secrets) this.standIns.addText(secret)
    if (secrets.length > 0) this.hidden.add(pattern)
  }

  #visitObject(value: object, position: Position): void {
    let part = value
    // A chain of changes is as long as the recording, so it is not followed by recursion.
    while (this.#isFirstVisit(part, position)) {
      if (!(part instanceof Changed)) {
        return this.#visitEntries(part instanceof ErrorCopy ? part.parts : part, 0, position)
      }
      for (const { at, insert } of part.splices)
        if (insert) this.#visitEntries(insert, at, position)
      part = part.base
    }
  }

  #visitEntries(container: object, offset: number, position: Position): void {
    const { keys, values } = toRow(container)
    const replaced = this.#replaced.get(container) ?? new Set()
    const kept = values.map((value, at) => {
      const key = keys?.[at]
      if (keys) this.#visitKey(container, key, position)
      if (replaced.has(at)) return value
      const isNamed = typeof key === 'string' || typeof key === 'number'
      const next = this.visit(value, below(position, isNamed ? String(key) : offset + at))
      if (!Object.is(next, value)) replaced.add(at)
      return next
    })
    if (replaced.size === 0) return
    this.#replaced.set(container, replaced)
    refill(container, keys, kept)
  }

  #visitKey(container: object, key: unknown, position: Position): void {
    if (typeof key === 'string') {
      const isShape = !(container instanceof Map) && isName(key)
      const cover = isShape || position.cover === 'text' ? 'nothing' : position.cover
      this.#visitText(key, { ...position, cover })
    } else if (isObject(key)) {
      this.visit(key, position)
    }
  }

  #isFirstVisit(value: object, { pattern, cover }: Position): boolean {
    // Without `redact`, the path makes no difference.
    const visit = this.#redact ? `${cover} ${pattern}` : cover
    const visits = this.#visited.get(value) ?? new Set()
    if (visits.has(visit)) return false
    this.#visited.set(value, visits.add(visit))
    return true
  }
}

function below(position: Position, key: string | number): Position {
  const { path, pattern, role } = position
  let { cover } = position
  if (role === 'argument' && isUserKey(key)) cover = 'nothing'
  if (cover === 'nothing' && isSecretKey(key)) cover = 'text'
  const step = typeof key === 'string' && isName(key) ? key : '*'
  return { path: `${path}.${key}`, pattern: `${pattern}.${step}`, cover, role }
}
