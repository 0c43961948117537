import type { Values } from '../core/internals'
import type { Feed, ReadSet } from './Feed'

/**
 * One component's use of a feed, and the handler of the proxies that note what it reads. It is one
 * object with shared methods, because mounting is slowed most by what each component keeps alive.
 * No member but `get` may have the name of a proxy trap.
 */
export class Reader implements ProxyHandler<Values> {
  declare readonly feed: Feed
  /** `look` and `follow`, bound for `useSyncExternalStore`. */
  declare readonly getState: (isHydrating?: boolean) => Values
  declare readonly subscribe: (listener?: () => void) => () => void
  /** The last selection, kept so that an equal one keeps its identity. */
  declare selected: [unknown] | undefined
  /** Read members are never forgotten: memoised children may skip a read and still depend on it. */
  declare private reads: ReadSet
  /** The last step of the feed at which `view` was known to be right. */
  declare private step: number
  declare private isHydrating: boolean | undefined
  declare private view: Values | undefined
  /** What `view` is a proxy of. */
  declare private members: Values | undefined
  /** Stand-ins for the targets in which a member was out of date when it was first read. */
  declare private mended: WeakMap<Values, Values> | undefined
  declare private listener: (() => void) | undefined

  constructor(feed: Feed, selected: Reader['selected']) {
    this.feed = feed
    this.selected = selected
    this.reads = feed.index[0]!
    this.step = 0
    // Every property is there from the start, so that all readers have one shape.
    this.view = this.members = this.mended = this.listener = this.isHydrating = undefined
    this.getState = this.look.bind(this)
    this.subscribe = this.follow.bind(this)
  }

  /** The snapshot. It changes only when a member that was read changes. */
  private look(isHydrating?: boolean): Values {
    const members = isHydrating ? this.feed.server : this.feed.get()
    if (!this.view || (!isHydrating && this.reads.changedAt > this.step))
      this.view = new Proxy((this.members = members), this)
    this.isHydrating = isHydrating
    this.step = isHydrating ? 0 : this.feed.step
    return this.view
  }

  /** With no listener it unsubscribes, so it serves as its own clean-up. */
  private follow(listener?: () => void): () => void {
    this.feed.follow(listener ? 1 : -1)
    if (listener) this.reads.listeners.add(listener)
    else this.reads.listeners.delete(this.listener!)
    this.listener = listener
    return this.subscribe
  }

  get(target: Values, member: string): unknown {
    if (!this.reads.members.includes(member)) this.widen(target, member)
    return (this.mended?.get(target) ?? target)[member]
  }

  private widen(target: Values, member: string): void {
    const reads = this.reads
    this.look(this.isHydrating)
    this.reads = this.feed.widen(reads, member)
    if (reads.listeners.delete(this.listener!)) this.reads.listeners.add(this.listener!)
    // Nothing has kept this member current in older views, so it is brought up to date now.
    if (!this.isHydrating && target !== this.feed.get()) {
      this.mended ??= new WeakMap()
      for (const old of [target, this.members!])
        this.mended.set(old, {
          ...(this.mended.get(old) ?? old),
          [member]: this.feed.get()[member],
        })
    }
  }
}
