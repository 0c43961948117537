import { ArgsMap } from '../../reads/ArgsMap'
import { createEmitter, type Subscribe } from '../../utils/emitter'
import type { Ending, Step } from '../format'
import { comparable, type Script, type Track } from './Script'
import { unfold } from './unfold'

/** One run through a recording, which all its ports share. */
export class Player {
  /** How many steps had been made in the state that is shown. */
  position = 0
  readonly #moves = createEmitter()
  readonly subscribe: Subscribe = this.#moves.on
  readonly #used = new Set<Step>()
  readonly #lastTaken = new Map<Track, Step>()

  constructor(readonly script: Script) {}

  /** Moves to the step that a call takes, and tells how it ends. Undefined if the action was never recorded. */
  take(track: Track, args: unknown[]): Ending | undefined {
    const unused = track.steps.filter(({ step }) => !this.#used.has(step))
    const isEqual = equalTo(args)
    const taken = unused.find(({ step }) => isEqual(step.args.map(unfold))) ?? unused[0]
    if (!taken) return this.#lastTaken.get(track) ?? track.ending
    this.#used.add(taken.step)
    this.#lastTaken.set(track, taken.step)
    this.position = taken.position
    this.#moves.emit()
    return taken.step
  }
}

/** Compares as a lookup does: by content, whatever the order of keys. */
function equalTo(args: unknown[]): (other: unknown[]) => boolean {
  const known = new ArgsMap<boolean>()
  const { map, key } = known.slotOf(comparable(args))
  map.set(key, true)
  return (other) => known.get(comparable(other)) === true
}
