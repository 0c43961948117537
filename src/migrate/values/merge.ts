import { fromRow, kindOfContainer, toRow, type Kind } from '../../inspect/rows'
import { deepEqual, shallowEqual } from '../../utils/equality'
import { entryKey, hasId } from './entryKey'

/** A value on each side, now and when they were last in step. The two before differ after a lossy load. */
export interface Versions<Value = unknown> {
  oursBefore: Value
  ours: Value
  theirsBefore: Value
  theirs: Value
}

export interface MergeOptions {
  /** Compares a value of ours with one of theirs. */
  areEqual: (ours: unknown, theirs: unknown) => boolean
  /** Makes a value of theirs our own. */
  adopt: (theirs: unknown, ours: unknown) => unknown
  onConflict: (path: string[], ours: unknown, theirs: unknown) => void
  /** The same change on both sides is a conflict: one store would have taken both, as when counting. */
  isStrict: boolean
  /** Their change came before ours, which decides the order of new entries. */
  areTheyFirst: boolean
}

/** Anything deeper is merged whole, which also ends a cycle. */
const DEEPEST = 20
const ABSENT = Symbol()
const START = Symbol()

type Entries = Map<unknown, unknown>

/** Our value with their changes applied, by key and by entry. In a conflict ours stays. */
export function merge(versions: Versions, path: string[], options: MergeOptions): unknown {
  const { oursBefore, ours, theirsBefore, theirs } = versions
  const { areEqual, isStrict } = options
  if (deepEqual(theirsBefore, theirs) || (ours === ABSENT && theirs === ABSENT)) return ours
  const isOursUntouched = deepEqual(oursBefore, ours)
  if (isOursUntouched && areEqual(ours, theirsBefore)) return options.adopt(theirs, ours)
  if (!isStrict && areEqual(ours, theirs)) return ours

  const kind = kindOfContainer(ours)
  const areAlike = [oursBefore, theirsBefore, theirs].every(
    (value) => kindOfContainer(value) === kind,
  )
  if (kind && areAlike && path.length < DEEPEST) return mergeEntries(kind, versions, path, options)
  if (isOursUntouched) return options.adopt(theirs, ours)
  options.onConflict(
    path,
    ours === ABSENT ? undefined : ours,
    theirs === ABSENT ? undefined : theirs,
  )
  return ours
}

function mergeEntries(
  kind: Kind,
  versions: Versions,
  path: string[],
  options: MergeOptions,
): object {
  const entries: Versions<Entries> = {
    oursBefore: entriesOf(versions.oursBefore),
    ours: entriesOf(versions.ours),
    theirsBefore: entriesOf(versions.theirsBefore),
    theirs: entriesOf(versions.theirs),
  }
  const isKeyed = kind === 'record' || kind === 'map'
  if (isInDoubt(entries, isKeyed)) options.onConflict(path, versions.ours, versions.theirs)

  const keys: unknown[] = []
  const values: unknown[] = []
  for (const key of orderOf(entries, options.areTheyFirst)) {
    const at = (version: Entries): unknown => (version.has(key) ? version.get(key) : ABSENT)
    const ofEntry = {
      oursBefore: at(entries.oursBefore),
      ours: at(entries.ours),
      theirsBefore: at(entries.theirsBefore),
      theirs: at(entries.theirs),
    }
    const value = merge(ofEntry, [...path, String(isKeyed ? key : values.length)], options)
    if (value === ABSENT) continue
    keys.push(key)
    values.push(value)
  }
  return fromRow(kind, { keys, values })
}

function entriesOf(container: unknown): Entries {
  const { keys, values } = toRow(container)
  const counts = new Map<unknown, number>()
  return new Map(
    values.map((value, at) => {
      if (keys) return [keys[at], value]
      const key = entryKey(value)
      const count = (counts.get(key) ?? 0) + 1
      counts.set(key, count)
      if (count === 1) return [key, value]
      return [typeof key === 'string' ? `${count} ${key}` : Symbol(), value]
    }),
  )
}

const onlyIn = (entries: Entries, other: Entries): unknown[] =>
  [...entries.keys()].filter((key) => !other.has(key))

const inBoth = (entries: Entries, other: Entries): unknown[] =>
  [...entries.keys()].filter((key) => other.has(key))

const isReordered = (before: Entries, now: Entries): boolean =>
  !shallowEqual(inBoth(before, now), inBoth(now, before))

/** Whether the changes can be joined, but one store might have ended otherwise. */
function isInDoubt(
  { oursBefore, ours, theirsBefore, theirs }: Versions<Entries>,
  isKeyed: boolean,
): boolean {
  const weAdded = onlyIn(ours, oursBefore).length > 0
  const theyAdded = onlyIn(theirs, theirsBefore).length > 0
  // Emptying may have been meant for the other side's new entries too, as a sign-out is.
  const isEmptied = (before: Entries, now: Entries): boolean =>
    before.size > 0 && inBoth(before, now).length === 0
  if (theyAdded && isEmptied(oursBefore, ours)) return true
  if (weAdded && isEmptied(theirsBefore, theirs)) return true
  if (isReordered(oursBefore, ours) && isReordered(theirsBefore, theirs)) return true
  if (isKeyed) return false
  // With no id, an entry that both took away may have been edited, or may be spelt otherwise on our side.
  return onlyIn(theirsBefore, theirs).some(
    (key) =>
      !ours.has(key) &&
      !hasId(theirsBefore.get(key)) &&
      (weAdded || theyAdded || !oursBefore.has(key)),
  )
}

/** Our keys, with each that only they have placed after the one that it follows there. */
function orderOf(
  { oursBefore, ours, theirsBefore, theirs }: Versions<Entries>,
  areTheyFirst: boolean,
): unknown[] {
  const isOld = (key: unknown): boolean => ours.has(key) && oursBefore.has(key)
  const following = new Map<unknown, unknown[]>([[START, []]])
  let anchor: unknown = START
  for (const key of theirs.keys()) {
    if (isOld(key)) {
      anchor = key
      following.set(key, [])
    } else if (!ours.has(key)) {
      following.get(anchor)!.push(key)
    }
  }

  // `following` has the shared keys in their order.
  const theirOrder = [...following.keys()].slice(1).values()
  const takesTheirOrder = isReordered(theirsBefore, theirs) && !isReordered(oursBefore, ours)
  const groups: { anchor: unknown; added: unknown[] }[] = [{ anchor: START, added: [] }]
  for (const key of ours.keys()) {
    if (!following.has(key)) groups.at(-1)!.added.push(key)
    else groups.push({ anchor: takesTheirOrder ? theirOrder.next().value : key, added: [] })
  }
  return groups.flatMap(({ anchor, added }) => {
    // At the front of a list, what was added later comes first.
    const isFront = anchor === START && groups.length > 1
    const parts = [following.get(anchor)!, added]
    const joined = (areTheyFirst === isFront ? parts.reverse() : parts).flat()
    return anchor === START ? joined : [anchor, ...joined]
  })
}
