import type { Difference } from '../inspect/differences'
import { isEmpty } from '../inspect/rows'
import { fromKeys, pick, type Values } from '../utils/values'
import type { Reporter } from './Reporter'
import type { Side } from './Side'
import type { Sides } from './Sides'
import { usesBoth } from './stages'
import { compare } from './values/compare'
import { merge } from './values/merge'
import { Transfer, type TransferOptions } from './values/Transfer'
import { Twins } from './values/Twins'

/** Copies each side's changes to the other. It is used only while no repeated call is unfinished. */
export class Mirror {
  /** Fields of the second side that must be replaced, though the first has not changed them. */
  readonly stale = new Set<string>()
  readonly #sides: Sides
  readonly #reporter: Reporter

  constructor(sides: Sides, reporter: Reporter) {
    this.#sides = sides
    this.#reporter = reporter
  }

  get isInStep(): boolean {
    const { from, to } = this.#sides
    return (
      this.stale.size === 0 && [from, to].every((side) => side.changedSince(side.base).length === 0)
    )
  }

  /**
   * Reads both sides, since a store may notify late, and makes one copy at most: a subscriber may
   * write during it. `speaker` is the side that has just told of a change, if any.
   */
  step(speaker: Side | undefined): void {
    const { first, second, stage, from, isMirror } = this.#sides
    // A call that outlasts a change of readers is mirrored until it ends.
    const takesBack = stage === 'live' || second.isAwaited
    const ours = first.changedSince(first.base)
    const theirs = second.changedSince(second.base)
    if (takesBack && isMirror) this.#reportUnseenResets(ours, theirs)
    for (const side of [first, second]) side.forgetResets()
    if (!usesBoth(stage) && !takesBack) {
      if (second === from) this.#reporter.outsideWrite(theirs)
      this.#letGo()
    } else if (takesBack && theirs.length > 0) {
      if (!second.wasCalled) this.#reporter.outsideWrite(theirs)
      this.pull(theirs, speaker)
    } else {
      this.#push(ours, theirs)
      // Throws if that side has become unreadable, which `Side.fields` hides.
      second.instance.getState()
    }
  }

  /** Brings the second side's changes to the first. */
  pull(names: string[], speaker?: Side): void {
    const { first, second, twins, repeats } = this.#sides
    const [ours, theirs] = [first.fields, second.fields]
    const touched = first.changedSince(first.base)
    const transfer = new Transfer(twins, { clones: repeats })
    const conflicts: Difference[] = []
    const onConflict = (path: string[], own: unknown, other: unknown): void => {
      const [from, to] = first === this.#sides.from ? [own, other] : [other, own]
      conflicts.push({ path: path.join('.'), from, to })
    }
    const options = {
      areEqual: (a: unknown, b: unknown) => compare(a, b, twins) === 'equal',
      adopt: (value: unknown, held: unknown) => transfer.copy(value, held),
      onConflict,
      isStrict: this.#sides.isMirror,
      areTheyFirst: speaker !== second,
    }
    const merged = fromKeys(names, (name) => {
      const before = { oursBefore: first.base[name], theirsBefore: second.base[name] }
      return merge({ ...before, ours: ours[name], theirs: theirs[name] }, [name], options)
    })
    this.#sides.sharesInstance ||= transfer.hasShared
    if (conflicts.length > 0)
      this.#reporter.report({ kind: 'mismatch', differences: conflicts, conflict: true })

    const baseBefore = second.base
    second.base = theirs
    // The first side's own changes have yet to be copied. They are what it now has beyond these.
    const unsent = {
      ...pick(first.base, touched),
      ...pick(
        theirs,
        touched.filter((name) => names.includes(name)),
      ),
    }
    try {
      this.#load(first, merged, () => {
        first.base = { ...first.base, ...unsent }
      })
    } catch (error) {
      second.base = baseBefore
      throw error
    }
  }

  /** Gives the side that is about to be read some fields. Where it can, it gets the objects that readers have. */
  handOver(names: readonly string[]): void {
    const { first, second } = this.#sides
    this.#startAfresh()
    const patch = second.canShare ? pick(first.fields, names) : this.#copies(names, {})
    if (names.some((name) => !Object.is(patch[name], second.fields[name]))) second.load(patch)
    second.adopt(patch)
  }

  /** Gives the second side copies of its own of every field, as a stage that uses both begins. */
  seed(): void {
    const { second, port, repeats } = this.#sides
    this.#startAfresh()
    const copies = this.#copies(port.fields, { clones: repeats, unshares: true })
    this.#load(second, copies)
    second.adopt(copies)
  }

  /** Takes back what a late repeated call has done. */
  undo(side: Side): void {
    const changed = side.changedSince(side.base)
    if (changed.length > 0 && side.instance.source.load) side.load(pick(side.base, changed))
  }

  #push(ours: string[], theirs: string[]): void {
    const { first, second, repeats, to } = this.#sides
    // An action that runs once may finish later, so in a mirror no write to the new side is an outside one.
    const isReported = !first.wasCalled && (repeats || first !== to) && usesBoth(this.#sides.stage)
    this.#reporter.outsideWrite([...new Set([...(isReported ? ours : []), ...theirs])])
    if (theirs.length > 0) second.wasUndone = true
    // Only a comparison finds what a call has changed in place.
    const inPlace = first.wasCalled && repeats ? this.#sides.unequal().names : []
    for (const name of [...ours, ...theirs, ...inPlace]) this.stale.add(name)
    const names = [...this.stale]
    const baseBefore = first.base
    this.#letGo()
    if (names.length === 0 || !second.instance.source.load) return
    try {
      this.#load(second, this.#copies(names, { clones: repeats }))
    } catch (error) {
      // The copy is tried again, and a write to the second side meanwhile is merged with these changes.
      if (!repeats) first.base = baseBefore
      for (const name of names) this.stale.add(name)
      throw error
    }
  }

  #startAfresh(): void {
    this.#sides.twins = new Twins()
    this.#sides.sharesInstance = false
    this.#letGo()
  }

  #letGo(): void {
    this.stale.clear()
    for (const side of [this.#sides.from, this.#sides.to]) {
      side.rebase()
      side.wasCalled = side.ownCalls.size > 0
      side.strays.names.clear()
    }
  }

  #copies(names: readonly string[], options: TransferOptions): Values {
    const { first, second, twins } = this.#sides
    const transfer = new Transfer(twins, { ...options, freezes: second.canShare })
    const [source, held] = [first.fields, second.fields]
    const copies = fromKeys(names, (name) => transfer.copy(source[name], held[name]))
    this.#sides.sharesInstance ||= transfer.hasShared
    return copies
  }

  /** What the side then holds otherwise is reported, and never copied back. */
  #load(side: Side, values: Values, onLand?: () => void): void {
    const names = Object.keys(values).filter((name) => !Object.is(values[name], side.fields[name]))
    if (names.length === 0) return onLand?.()
    side.load(pick(values, names), (wanted) => {
      const held = side.fields
      const others = Object.keys(wanted).filter((name) => !Object.is(wanted[name], held[name]))
      const [from, to] = side === this.#sides.from ? [held, wanted] : [wanted, held]
      const differences = this.#sides.differences(others, from, to)
      if (differences.length > 0) {
        this.#reporter.report({ kind: 'mismatch', differences })
        // If subscribers wrote to both sides during the load, there is no telling in which order.
        // An empty field may have been emptied again, which shows no change.
        const other = side === this.#sides.from ? this.#sides.to : this.#sides.from
        const mayBeWritten = (name: string): boolean => others.includes(name) || isEmpty(held[name])
        this.#reportConflict(other.changedSince(other.base).filter(mayBeWritten))
      }
      onLand?.()
    })
  }

  /** Emptying an empty list shows no change, but one store might have lost the other side's entries. */
  #reportUnseenResets(ours: string[], theirs: string[]): void {
    const { first, second } = this.#sides
    // One that has gained entries since is suspected only if its side changed more, as a sign-out does.
    const mayBeReset = (side: Side, changed: string[], name: string): boolean =>
      changed.includes(name) ? changed.length > 1 && isEmpty(side.base[name]) : side.wasReset(name)
    const names = this.#sides.port.fields.filter(
      (name) =>
        (ours.includes(name) && mayBeReset(second, theirs, name)) ||
        (theirs.includes(name) && mayBeReset(first, ours, name)),
    )
    this.#reportConflict(names)
  }

  #reportConflict(names: string[]): void {
    const [from, to] = [this.#sides.from.fields, this.#sides.to.fields]
    const differences = names.map((path) => ({ path, from: from[path], to: to[path] }))
    if (names.length > 0) this.#reporter.report({ kind: 'mismatch', differences, conflict: true })
  }
}
