import type { Difference } from '../inspect/differences'
import { deepEqual } from '../utils/equality'
import type { Values } from '../utils/values'
import type { Mirror } from './Mirror'
import type { Repeater } from './Repeater'
import type { Reporter } from './Reporter'
import type { Sides } from './Sides'
import { readsNew, usesBoth } from './stages'
import type { Stage } from './types'

interface Parts {
  sides: Sides
  mirror: Mirror
  repeater: Repeater
  reporter: Reporter
  /** Called when a stage has come into force. */
  onMove: () => void
  /** Asks for another `step`. */
  onDue: () => void
}

/** A load into the side that is about to be read. */
interface Handover {
  /** The first side's fields then. */
  of: Values
  names: string[]
  /** The load has shown, and has been checked. */
  isOver?: boolean
  /** What that side did not take, as it was reported. */
  differences?: Difference[] | undefined
  /** Its fields, once it has twice refused the same. */
  left?: Values
}

/** Changes the stage in force to the one that is wanted, as soon as that loses nothing. */
export class StageMover {
  /** The timeout has passed, so calls and storage hold up the move no longer. */
  isOverdue = false
  readonly #parts: Parts
  #handover: Handover | undefined

  constructor(parts: Parts) {
    this.#parts = parts
  }

  /** Whether a move waits for something that may never end. */
  get isWaiting(): boolean {
    const { sides, repeater } = this.#parts
    const { stage: wanted, live } = sides.getSettings()
    if (wanted === sides.stage || this.isOverdue) return false
    // Leaving `live` waits, because an outside write to `from` may have yet to flow back.
    if (readsNew(wanted) === readsNew(sides.stage))
      return sides.stage === 'live' && !!repeater.round
    // A repeated call would land twice. One that runs once is mirrored, if the sides allow that.
    const hasCalls = live !== 'mirror' && sides.first.ownCalls.size > 0
    return (
      !!repeater.round ||
      hasCalls ||
      (this.#isUntouched() && !!sides.to.instance.source.isRestoring?.())
    )
  }

  /** A side that nothing uses is stopped, or its timers would go on calling servers. */
  startSides(): void {
    const { from, to, stage, getSettings } = this.#parts.sides
    for (const side of [from, to]) {
      const isUsedIn = (at: Stage): boolean => usesBoth(at) || readsNew(at) === (side === to)
      if (isUsedIn(stage) || isUsedIn(getSettings().stage) || side.ownCalls.size > 0) {
        const before = side.fields
        side.instance.start()
        // What it writes as it starts is about to be replaced.
        if (!isUsedIn(stage) && side.fields !== before) side.wasUndone = true
      } else {
        side.instance.stop()
        side.wasUndone = false
      }
    }
  }

  step(): void {
    const { sides } = this.#parts
    const wanted = sides.getSettings().stage
    if (wanted === sides.stage) return this.#forgetMove()
    if (this.isWaiting) return
    if (readsNew(wanted) === readsNew(sides.stage)) {
      if (sides.stage !== 'live' || sides.areSettled) this.#enter(wanted)
    } else if (sides.areSettled && !this.#parts.repeater.round && this.#handOver(wanted)) {
      const { second } = sides
      this.#enter(wanted)
      this.#startAgain(second)
    }
  }

  #enter(stage: Stage): void {
    const { sides, mirror, repeater, onMove } = this.#parts
    repeater.excuse('stage-changed')
    sides.stage = stage
    this.#forgetMove()
    onMove()
    if (usesBoth(stage)) {
      mirror.seed()
    } else {
      sides.from.rebase()
      sides.to.rebase()
    }
    this.startSides()
  }

  #forgetMove(): void {
    this.isOverdue = false
    this.#handover = undefined
  }

  /** Loads the side that is about to be read, and says whether it now holds the state. */
  #handOver(wanted: Stage): boolean {
    const { sides, mirror, reporter } = this.#parts
    const { first, second } = sides
    const last = this.#handover
    const isAwaited = last?.of === first.fields && !last.isOver
    const isHopeless = last?.of === first.fields && last.left === second.fields
    if (isHopeless) return false
    if (!isAwaited) {
      const stored = this.#storedFields(wanted)
      const names = sides.port.fields.filter((name) => !stored.includes(name))
      this.#handover = { of: first.fields, names, differences: last?.differences }
      mirror.handOver(names)
    }
    const handover = this.#handover!
    if (!second.isSettled) return false
    const [from, to] =
      first === sides.from ? [handover.of, second.fields] : [second.fields, handover.of]
    const differences = sides.differences(handover.names, from, to)
    if (differences.length === 0) return handover.of === first.fields

    // Switching now would lose state. A subscriber may have written during the load, so it is tried
    // until it fails alike twice, and from then on whenever either side changes.
    handover.isOver = true
    if (deepEqual(differences, handover.differences)) handover.left = second.fields
    else reporter.report({ kind: 'mismatch', differences })
    handover.differences = differences
    this.#parts.onDue()
    return false
  }

  /** Whether nothing has happened to `from`, as while a feature flag loads. */
  #isUntouched(): boolean {
    const { stage, from } = this.#parts.sides
    return stage === 'old' && deepEqual(from.fields, from.initial)
  }

  /** The fields that `to` has read from storage, and that an untouched `from` must not wipe. */
  #storedFields(wanted: Stage): string[] {
    const { from, to, port } = this.#parts.sides
    const withoutStorage = this.#isUntouched() ? to.instance.source.getServerFields?.() : undefined
    if (!withoutStorage) return []
    // `new` would not have looked at `from` if it had been the first stage. `live` does.
    const hasNothing = (name: string): boolean =>
      [withoutStorage[name], port.defaults[name]].some((blank) =>
        deepEqual(from.fields[name], blank),
      )
    return to.changedSince(withoutStorage).filter((name) => wanted === 'new' || hasNothing(name))
  }

  /** A side whose own writes were undone, such as what it fetched, makes them again for its readers. */
  #startAgain(side: Sides['first']): void {
    if (!side.wasUndone) return
    side.wasUndone = false
    side.instance.stop()
    side.instance.start()
  }
}
