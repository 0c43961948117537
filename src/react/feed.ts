import type { Live, Values } from '../core/internals'

/** Receives the members as last notified, or nothing when that may not be what was shown. */
export type Listener = (before?: Values) => void

/** Some members, and everyone who reads exactly those. Components that read alike share one. */
export interface ReadSet {
  members: string[]
  listeners: Set<Listener>
  wider: Map<string, ReadSet>
}

/** An instance as components read it, with its subscribers indexed by what they read. */
export interface Feed {
  /** Fields, derived fields and actions. */
  get: () => Values
  /** What the server rendered. A boundary that hydrates late must still see it. */
  server: Values
  none: ReadSet
  widen: (reads: ReadSet, member: string) => ReadSet
  /** Counts a subscriber in (1) or out (-1). The instance is followed while there are any. */
  count: (change: number) => void
}

export function isSame({ members }: ReadSet, a: Values, b: Values): boolean {
  for (const member of members) if (!Object.is(a[member], b[member])) return false
  return true
}

/** With `preview`, the feed is constant: the provider makes a new one for each value. */
export function createFeed(
  { getState, actions, source, project, subscribe }: Live,
  preview?: Values,
): Feed {
  const index: ReadSet[] = []
  const serverFields = !preview && source.getServerFields?.()
  let state = preview ?? getState()
  let members: Values = { ...state, ...actions }
  let notified: Values | undefined
  let steps = 0
  let subscribers = 0
  let disconnect: (() => void) | undefined

  function add(members: string[]): ReadSet {
    const reads = { members, listeners: new Set<Listener>(), wider: new Map() }
    index.push(reads)
    return reads
  }

  function get(): Values {
    if (!preview && state !== (state = getState())) {
      members = { ...state, ...actions }
      steps++
    }
    return members
  }

  function wake(): void {
    const now = get()
    // A store that batches its notifications lets components render states that were never
    // announced. Comparing first and last would miss those, so every reader checks for itself.
    const before = steps < 2 ? notified : undefined
    notified = now
    steps = 0
    for (const reads of index) {
      if (!before || !isSame(reads, before, now))
        for (const listener of reads.listeners) listener(before)
    }
  }

  return {
    get,
    server: serverFields ? { ...project(serverFields), ...actions } : members,
    none: add([]),
    widen: (reads, member) =>
      reads.wider.get(member) ??
      reads.wider.set(member, add([...reads.members, member])).get(member)!,
    count(change) {
      if (!subscribers && !preview) {
        wake()
        disconnect = subscribe(wake)
      }
      if (!(subscribers += change)) disconnect?.()
    },
  }
}
