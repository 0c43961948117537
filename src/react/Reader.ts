import type { Values } from '../core/internals'
import type { Feed, ReadSet } from './Feed'

/**
 * One component's use of a feed, and the handler of the proxies that note what it reads. It is one
 * small object, because mounting is slowed most by what each component keeps alive.
 * No member but `get` may have the name of a proxy trap.
 */
export class Reader implements ProxyHandler<Values> {
  declare readonly feed: Feed
  /** The snapshot: a count of changes to what was read. Numbers compare faster than views would. */
  declare readonly getState: () => number
  /** With no listener it unsubscribes, so it serves as its own clean-up. */
  declare readonly subscribe: (listener?: () => void) => () => void
  /** The last selection, kept so that an equal one keeps its identity. */
  declare selected: [unknown] | undefined
  /** Read members are never forgotten: memoised children may skip a read and still depend on it. */
  declare private reads: ReadSet
  /** The feed's step at the last snapshot. Before the first it is 0, and the server's state shows. */
  declare private step: number
  declare private changes: number
  declare private view: Values | undefined
  /** Stand-ins for the targets of views in which a member was out of date when first read. */
  declare private mended: WeakMap<Values, Values> | undefined
  declare private listener: (() => void) | undefined

  constructor(feed: Feed, selected: Reader['selected']) {
    this.feed = feed
    this.selected = selected
    this.reads = feed.index[0]!
    this.step = this.changes = 0
    // Every property is there from the start, so that all readers have one shape.
    this.view = this.mended = this.listener = undefined
    // Arrows, which the engine can inline into React's calls. Bound methods measure slower.
    this.getState = () => {
      this.feed.get()
      if (this.reads.changedAt > this.step) {
        this.view = undefined
        this.changes++
      }
      this.step = this.feed.step
      return this.changes
    }
    this.subscribe = (listener) => {
      this.feed.follow(listener ? 1 : -1)
      if (this.listener) this.reads.listeners.delete(this.listener)
      this.listener = listener
      if (this.listener) this.reads.listeners.add(this.listener)
      return this.subscribe
    }
  }

  /** What the component receives. It keeps its identity for as long as the snapshot does. */
  show(): Values {
    return (this.view ??= new Proxy(this.step ? this.feed.members : this.feed.server, this))
  }

  get(target: Values, member: string, view: Values): unknown {
    if (this.reads.wider[member] !== this.reads) this.widen(target, member, view)
    return (this.mended?.get(view) ?? target)[member]
  }

  private widen(target: Values, member: string, view: Values): void {
    if (this.step) this.getState()
    if (this.listener) this.reads.listeners.delete(this.listener)
    this.reads = this.feed.widen(this.reads, member)
    if (this.listener) this.reads.listeners.add(this.listener)
    // Nothing has kept this member current in older views, so it is brought up to date now.
    if (this.step && target !== this.feed.members)
      (this.mended ??= new WeakMap())
        .set(view, { ...(this.mended.get(view) ?? target), [member]: this.feed.members[member] })
        .set(this.show(), this.feed.members)
  }
}
