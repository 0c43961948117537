import type { Call } from '../core/source'
import { attempt } from '../reads/Evaluator'
import { judge } from './judge'
import type { Mirror } from './Mirror'
import type { ReadPairs } from './reads/ReadPairs'
import type { Reporter } from './Reporter'
import { Round, type Repeated } from './Round'
import type { Failure, Side } from './Side'
import type { Sides } from './Sides'
import { usesBoth } from './stages'
import type { Reason } from './types'
import { Transfer } from './values/Transfer'
import { Twins } from './values/Twins'

interface Parts {
  sides: Sides
  mirror: Mirror
  reporter: Reporter
  reads: ReadPairs
}

/** Runs calls on both sides, and compares the sides when they have ended. */
export class Repeater {
  round: Round | undefined
  readonly #parts: Parts
  /** The calls that the second side has yet to get. */
  readonly #echoes: (() => void)[] = []
  #running = 0
  /** The sides on which a call that was given up on has ended after all. */
  readonly #late = new Set<Side>()

  constructor(parts: Parts) {
    this.#parts = parts
  }

  /** `runOnFirst` makes the call that the user sees. */
  call(
    { action, args }: Call,
    runOnFirst: (onEnd: (failure: Failure) => void) => unknown,
  ): unknown {
    const { sides } = this.#parts
    const round = this.#join()
    const call: Repeated = { action, args, stage: sides.stage }
    round.calls.push(call)
    const { second } = sides
    // An entity that is passed becomes the second side's own. Other arguments may change, and get no twin.
    const copies = new Transfer(new Twins(sides.twins), { clones: true })
    const echo = { action, args: args.map((arg) => copies.copy(arg)) }
    this.#echoes.push(() =>
      second.call(echo, (failure) => this.#endEcho(round, call, second, failure)),
    )
    this.#running++
    try {
      return runOnFirst((failure) => {
        call.first = { failure }
        this.#check(call)
      })
    } finally {
      this.#running--
      // A subscriber may call an action during this one. The second side gets them in that order.
      if (this.#running === 0) for (const run of this.#echoes.splice(0)) attempt(run)
    }
  }

  /** Notes that something has happened to one side alone. */
  excuse(reason: Reason): void {
    if (this.round) this.round.excuse ??= reason
  }

  /** Counts the open calls as not compared, with no more waiting. */
  countOpen(reason: Reason): void {
    for (const call of this.round?.calls ?? [])
      this.#parts.reporter.count(call, 'not-compared', reason)
  }

  /** Stops waiting. What the second side's calls do later is undone. */
  abandon(): void {
    const { round } = this
    if (!round) return
    this.countOpen('timeout')
    round.isAbandoned = true
    round.excuse = 'timeout'
    this.#parts.sides.second.lateEchoes += round.calls.filter((call) => !call.second).length
  }

  /** Ends the round if it can be. Both sides must be settled. */
  step(): void {
    const { sides, mirror, reporter, reads } = this.#parts
    const { round } = this
    for (const side of this.#late) {
      this.#late.delete(side)
      if (round) this.excuse('timeout')
      else mirror.undo(side)
    }
    if (!round?.hasEnded) return
    this.round = undefined
    try {
      if (!usesBoth(sides.stage)) return
      const { forward, back } = judge(round, sides, reporter, reads)
      sides.first.rebase()
      sides.second.rebase(sides.port.fields.filter((name) => !back.includes(name)))
      for (const name of forward) mirror.stale.add(name)
      if (back.length > 0) mirror.pull(back)
    } finally {
      for (const call of round.calls)
        reporter.count(call, 'not-compared', round.excuse ?? 'unreadable')
    }
  }

  #join(): Round {
    const { sides, mirror } = this.#parts
    if (this.round) {
      const areApart = !sides.areSettled || sides.differ()
      for (const call of areApart ? this.round.calls : [])
        call.isInDoubt ||= !(call.first && call.second)
      return this.round
    }
    this.round = new Round()
    if (!mirror.isInStep) this.round.excuse = 'overlapped'
    return this.round
  }

  #endEcho(round: Round, call: Repeated, side: Side, failure: Failure): void {
    call.second = { failure }
    if (!round.isAbandoned) return this.#check(call)
    side.lateEchoes--
    this.#late.add(side)
  }

  /** A call is compared as it ends too, before anything else can hide its fault. */
  #check(call: Repeated): void {
    if (call.first && call.second) call.isInDoubt ||= this.#parts.sides.differ()
  }
}
