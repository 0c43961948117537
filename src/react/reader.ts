import type { Values } from '../core/internals'
import { isSame, type Feed, type Listener } from './feed'

/** The members that one render sees. It is also the handler of the proxy that notes reads. */
interface View {
  members: Values
  get: (target: Values, member: string) => unknown
}

/** One component's use of a feed. Its snapshot changes only when a member that it read changes. */
export interface Reader {
  feed: Feed
  get: (isHydrating?: boolean) => Values
  subscribe: (listener: Listener) => () => void
  /** The last selection, kept so that an equal one keeps its identity. */
  selected: [unknown] | undefined
}

export function createReader(feed: Feed, selected: Reader['selected']): Reader {
  // Read members are never forgotten: memoised children may skip a read and still depend on it.
  let reads = feed.none
  let view: View | undefined
  let proxy: Values
  let listener: Listener | undefined
  let fromServer: boolean | undefined

  function read(this: View, _: Values, member: string): unknown {
    if (!reads.members.includes(member)) {
      const wider = feed.widen(reads, member)
      if (listener && reads.listeners.delete(listener)) wider.listeners.add(listener)
      reads = wider
      // Nothing has kept this member current in these views, so it is brought up to date now.
      const value = (fromServer ? feed.server : feed.get())[member]
      refresh(this, member, value)
      refresh(view!, member, value)
    }
    return this.members[member]
  }

  return {
    feed,
    selected,
    get(isHydrating) {
      fromServer = isHydrating
      const members = fromServer ? feed.server : feed.get()
      if (!view || (view.members !== members && !isSame(reads, view.members, members))) {
        view = { members, get: read }
        proxy = new Proxy(members, view)
      }
      return proxy
    },
    subscribe(own) {
      feed.count(1)
      reads.listeners.add((listener = own))
      return () => {
        reads.listeners.delete(own)
        feed.count(-1)
      }
    },
  }
}

function refresh(view: View, member: string, value: unknown): void {
  if (view.members[member] !== value) view.members = { ...view.members, [member]: value }
}
