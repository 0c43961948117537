import type { Values } from '../core/internals'
import type { Feed, Listener } from './feed'

/** The object that one render sees, and the proxy handler that notes what is read from it. */
class View implements ProxyHandler<Values> {
  readonly proxy: Values

  constructor(
    private readonly reader: Reader,
    public members: Values,
  ) {
    this.proxy = new Proxy(members, this)
  }

  get(_: Values, member: string | symbol): unknown {
    if (typeof member === 'string' && !this.reader.read.includes(member)) {
      this.reader.track(member, this)
    }
    return this.members[member as string]
  }
}

/** One component's use of a feed. Its snapshot changes only when a member that it read changes. */
export class Reader {
  // Read members are never forgotten: memoised children may skip a read and still depend on it.
  read: string[] = []
  declare private view?: View
  declare private listener?: Listener | undefined
  declare private isHydrating?: boolean

  constructor(
    readonly feed: Feed,
    /** The last selection, kept so that an equal one keeps its identity. */
    public selected?: [unknown],
  ) {}

  readonly get = (isHydrating?: boolean): Values => {
    this.isHydrating = !!isHydrating
    const members = this.current()
    const { view } = this
    if (view && (view.members === members || this.isSame(view.members, members))) return view.proxy
    return (this.view = new View(this, members)).proxy
  }

  readonly subscribe = (listener: Listener): (() => void) => {
    this.listener = listener
    for (const member of this.read) this.feed.listen(member, listener)
    return () => {
      this.listener = undefined
      for (const member of this.read) this.feed.unlisten(member, listener)
    }
  }

  track(member: string, from: View): void {
    // `concat` sizes the array exactly; `push` would reserve 17 slots in every component.
    this.read = this.read.concat(member)
    if (this.listener) this.feed.listen(member, this.listener)
    // Nothing has kept this member current in these views, so it is brought up to date now.
    const value = this.current()[member]
    for (const view of [from, this.view!]) {
      if (view.members[member] !== value) view.members = { ...view.members, [member]: value }
    }
  }

  private current(): Values {
    return this.isHydrating ? this.feed.getServer() : this.feed.get()
  }

  private isSame(a: Values, b: Values): boolean {
    for (const member of this.read) if (!Object.is(a[member], b[member])) return false
    return true
  }
}
