import { copy } from '../../inspect/copy'
import { ArgsMap } from '../../reads/ArgsMap'
import { attempt } from '../../reads/Evaluator'
import { isObject } from '../../utils/values'
import type { Ending, Given, PortState, RecordingData, Step } from '../format'
import { unfold } from './unfold'

/** What one read gave over time. A position is a count of steps, and 0 is the start. */
export class Timeline {
  readonly #changes: { position: number; given: Given }[] = []

  constructor(readonly args: unknown[]) {}

  add(position: number, given: Given): void {
    this.#changes.push({ position, given })
  }

  /** Before it was first read, it gives what it gave then. */
  at(position: number): Given {
    const changes = this.#changes
    let [low, high] = [0, changes.length - 1]
    while (low < high) {
      const middle = Math.ceil((low + high) / 2)
      if (changes[middle]!.position <= position) low = middle
      else high = middle - 1
    }
    return changes[low]!.given
  }
}

/** What was recorded of one member. A field has one timeline, with no arguments. */
export class Track {
  readonly timelines: Timeline[] = []
  /** An action's steps, in order. */
  readonly steps: { position: number; step: Step }[] = []
  /** How the action had last ended at the start. */
  ending: Ending | undefined
  readonly #byArgs = new ArgsMap<Timeline>()

  find(args: unknown[]): Timeline | undefined {
    return this.#byArgs.get(comparable(args))
  }

  add(args: unknown[], position: number, given: Given): void {
    const { map, key } = this.#byArgs.slotOf(comparable(args))
    if (!map.has(key)) {
      map.set(key, new Timeline(args))
      this.timelines.push(map.get(key)!)
    }
    map.get(key)!.add(position, given)
  }
}

/** A recording, arranged for finding things. It never changes, so all its replays share it. */
export class Script {
  readonly #tracks = new Map<string, Track>()

  constructor({ start, steps }: RecordingData) {
    this.#addState(start, 0)
    steps.forEach((step, at) => {
      this.track(step.port, step.action).steps.push({ position: at + 1, step })
      this.#addState(step.state ?? {}, at + 1)
    })
  }

  track(port: string, member: string): Track {
    const key = JSON.stringify([port, member])
    const track = this.#tracks.get(key) ?? new Track()
    this.#tracks.set(key, track)
    return track
  }

  #addState(state: Record<string, PortState>, position: number): void {
    for (const [port, { fields = {}, lookups, queries, actions = {} }] of Object.entries(state)) {
      for (const [name, value] of Object.entries(fields))
        this.track(port, name).add([], position, { value })
      for (const [name, entries] of Object.entries({ ...lookups, ...queries })) {
        const track = this.track(port, name)
        for (const entry of entries) track.add(entry.args.map(unfold), position, entry)
      }
      for (const [name, ending] of Object.entries(actions)) this.track(port, name).ending = ending
    }
  }
}

/** Arguments without what could not be written, which never equals what stands for it. */
export function comparable(args: unknown[]): unknown[] {
  const leaf = (part: unknown): unknown =>
    isObject(part) || typeof part === 'function' || typeof part === 'symbol' ? undefined : part
  const { value, hasThrown } = attempt(() => copy(args, leaf))
  return hasThrown ? [] : (value as unknown[])
}
