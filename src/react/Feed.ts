import type { Live, Values } from '../core/internals'
import { createTable } from '../core/values'

/** Some members, and everyone who reads exactly those. Components that read alike share one. */
export interface ReadSet {
  members: string[]
  /** The feed's step when one of the members last changed. */
  changedAt: number
  listeners: Set<() => void>
  /** The set that reading a member leads to. For its own members, that is this one. */
  wider: Record<string, ReadSet>
}

/** An instance as components read it, with its subscribers indexed by what they read. */
export class Feed {
  /** Counts the states from 1, so that a reader learns of a change by comparing two numbers. */
  declare step: number
  /** The step that listeners have heard of. A store that batches lets it fall behind. */
  declare notified: number
  /** Fields, derived fields and actions, at `step`. */
  declare members: Values
  /** What the server rendered, at step 1. A boundary that hydrates late must still see it. */
  declare readonly server: Values
  /** Every set that is read, starting with the empty one. */
  declare readonly index: ReadSet[]
  declare private readonly instance: Live
  declare private readonly preview: Values | undefined
  declare private shown: Values
  declare private subscribers: number
  declare private disconnect: () => void

  /** With `preview`, the feed is constant: the provider makes a new one for each value. */
  constructor(instance: Live, preview?: Values) {
    const fields = !preview && instance.source.getServerFields?.()
    this.instance = instance
    this.preview = preview
    this.shown = fields ? instance.project(fields) : (preview ?? instance.getState())
    this.server = this.members = { ...this.shown, ...instance.actions }
    this.step = this.notified = 1
    this.subscribers = 0
    this.index = []
    this.add([], 0)
  }

  /** Brings `members`, `step` and every `changedAt` up to date. */
  get(): Values {
    if (!this.instance.source.isEager || this.instance.shown !== this.shown) this.pull()
    return this.members
  }

  private pull(): void {
    const { instance, members } = this
    const shown = this.preview ?? instance.getState()
    if (shown !== this.shown) {
      this.shown = shown
      this.members = { ...shown, ...instance.actions }
      this.step++
      for (const reads of this.index)
        for (const member of reads.members)
          if (!Object.is(members[member], this.members[member])) reads.changedAt = this.step
    }
  }

  /** The set with one more member. */
  widen(reads: ReadSet, member: string): ReadSet {
    return (reads.wider[member] ??= this.add(
      [...reads.members, member],
      this.members[member] === this.server[member] ? reads.changedAt : this.step,
    ))
  }

  private add(members: string[], changedAt: number): ReadSet {
    const reads: ReadSet = { members, changedAt, listeners: new Set(), wider: createTable() }
    for (const member of members) reads.wider[member] = reads
    this.index.push(reads)
    return reads
  }

  /** Counts a subscriber in (1) or out (-1). The instance is followed while there are any. */
  follow(change: number): void {
    if (!this.subscribers) this.disconnect = this.instance.subscribe(this.wake.bind(this))
    if (!(this.subscribers += change)) this.disconnect()
  }

  private wake(): void {
    this.get()
    const step = this.step
    for (const reads of this.index)
      if (reads.changedAt > this.notified) for (const listener of reads.listeners) listener()
    this.notified = step
  }
}
