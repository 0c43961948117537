import { flatten } from '../core/adapter'
import type { Call, RunningInstance } from '../core/source'
import { isEmpty } from '../inspect/rows'
import { attempt } from '../reads/Evaluator'
import { deepEqual } from '../utils/equality'
import { isThenable, pick, type Values } from '../utils/values'
import { Strays } from './Strays'

/** How a call ended. Undefined when it did not fail. */
export type Failure = { error: unknown } | undefined

interface Load {
  /** Whether the side shows just what was loaded. */
  isExact: () => boolean
  /** Takes what the side holds as its baseline. */
  land: () => void
}

/** One of a migration's two instances, and what is under way on it. */
export class Side {
  /** The fields as they began. */
  readonly initial: Values
  /** What it held when the sides were last in step. */
  base: Values
  /** The unfinished calls that components made while it was being read. */
  readonly ownCalls = new Set<Call>()
  /** Whether a change since `base` may come from such a call, and so is no outside write. */
  wasCalled = false
  /** Until when a saga may still finish one, as `Date.now()` counts. It has no promise to tell by. */
  sagasEnd = 0
  /** Whether a write of its own was undone, such as the result of a fetch. */
  wasUndone = false
  /** The repeated calls that were given up on, and may still change it. */
  lateEchoes = 0
  readonly strays = new Strays()
  readonly showsLate: boolean
  /** Whether it can hold the other side's own objects, which may be frozen. */
  readonly canShare: boolean
  readonly #onEvent: () => void
  #seen: Values
  /** The calls and loads that are running, or whose changes do not show yet. */
  #unshown = 0
  #load: Load | undefined
  /** What the source gave, before equal content was given its old identity. */
  #given: Values | undefined

  /** `onEvent` is called whenever something has finished here. */
  constructor(
    readonly instance: RunningInstance,
    onEvent: () => void,
  ) {
    this.initial = instance.getFields()
    this.base = this.initial
    this.#seen = this.initial
    this.#onEvent = onEvent
    const adapters = flatten(instance.adapter)
    this.showsLate = adapters.some(({ showsLate }) => showsLate)
    this.canShare = !this.showsLate && !adapters.some(({ mayMutate }) => mayMutate)
  }

  /** The current fields, or the last that could be read if the side is broken. */
  get fields(): Values {
    try {
      return this.instance.getFields()
    } catch {
      return this.#seen
    }
  }

  /** Whether `fields` shows all that has been done to it, and the cause of each change is known. */
  get isSettled(): boolean {
    return this.strays.isDecided && !(this.showsLate && this.#unshown > 0)
  }

  /** Whether a call that was made while it was being read may yet change it. */
  get isAwaited(): boolean {
    return this.wasCalled || Date.now() < this.sagasEnd
  }

  /** The fields that have been replaced since some moment. */
  changedSince(before: Values): string[] {
    const { fields } = this
    if (fields === before) return []
    return this.instance.port.fields.filter((name) => !Object.is(fields[name], before[name]))
  }

  /** Takes some fields, or all, to be in step as they are. */
  rebase(names?: readonly string[]): void {
    this.base = names ? { ...this.base, ...pick(this.fields, names) } : this.fields
  }

  /** Whether a field has been given a new empty list or record since `forgetResets`. */
  wasReset(name: string): boolean {
    const value = this.#readGiven()?.[name]
    if (!this.#given || value === this.#given[name] || !isEmpty(value)) return false
    // Some sources build their fields anew at every read.
    return value === this.#readGiven()?.[name]
  }

  forgetResets(): void {
    this.#given = this.#readGiven()
  }

  /** Hears of a change. `isRepeating` says whether a repeated call is unfinished. */
  notice(isRepeating: boolean): void {
    // Whatever a later subscriber writes is then known to be no part of the load.
    if (this.#load?.isExact()) this.#load.land()
    const changed = this.changedSince(this.#seen)
    this.#seen = this.fields
    const isUnexplained = changed.length > 0 && this.#unshown === 0
    if (isUnexplained && (isRepeating || this.lateEchoes > 0))
      void this.strays.suspect(changed, this.#onEvent)
  }

  /** A subscriber that calls an action has been told of the load, so it has happened. */
  endLoad(): void {
    this.#load?.land()
  }

  /** Runs an action. `onEnd` is told once it has settled and its changes show. */
  call({ action, args }: Call, onEnd: (failure: Failure) => void): unknown {
    const end = (failure?: Failure): void => {
      this.strays.callEnds()
      this.#explain(
        () => {},
        () => onEnd(failure),
      )
    }
    this.strays.callBegins()
    let result: unknown
    try {
      this.#explain(() => {
        result = this.instance.actions[action]!(...args)
      })
    } catch (error) {
      end({ error })
      throw error
    }
    if (!isThenable(result)) end()
    else
      result.then(
        () => end(),
        (error) => end({ error }),
      )
    return result
  }

  /** Replaces some fields, as a component's call would. */
  edit(patch: Values): void {
    this.wasCalled = true
    this.#explain(() => this.instance.load(patch))
  }

  /** Loads a copy. What the side then holds is its baseline, and `onLand` gets what it should hold. */
  load(patch: Values, onLand?: (wanted: Values) => void): void {
    // A hook's other fields may have been written in the same commit.
    const names = this.showsLate ? Object.keys(patch) : undefined
    const wanted = names ? patch : { ...this.fields, ...patch }
    let hasLanded = false
    const land = (): void => {
      if (hasLanded) return
      hasLanded = true
      this.#load = undefined
      this.rebase(names)
      this.forgetResets()
      onLand?.(wanted)
    }
    if (!this.showsLate)
      this.#load = { land, isExact: () => this.changedSince(wanted).length === 0 }
    try {
      this.#explain(() => this.instance.load(patch), land)
    } finally {
      this.#load = undefined
    }
  }

  /** An instance keeps a field's old identity while its content is equal. This has it show what was loaded. */
  adopt(loaded: Values): void {
    const { instance, fields } = this
    const names = Object.keys(loaded).filter(
      (name) => loaded[name] !== fields[name] && deepEqual(loaded[name], fields[name]),
    )
    if (this.showsLate || names.length === 0) return
    const inStep = names.filter((name) => this.base[name] === fields[name])
    this.base = { ...this.base, ...pick(loaded, inStep) }
    this.#explain(() =>
      instance.update(instance.adapter, { ...instance.getState(), ...pick(loaded, names) }),
    )
  }

  #readGiven(): Values | undefined {
    const { value, hasThrown } = attempt(() => this.instance.source.getFields())
    return hasThrown ? undefined : (value as Values)
  }

  /** Makes a change, which is then no stray. `onShown` is called when it shows, unless it threw. */
  #explain(change: () => void, onShown?: () => void): void {
    let hasThrown = true
    this.#unshown++
    try {
      change()
      hasThrown = false
    } finally {
      this.instance.settle(() => {
        this.#seen = this.fields
        this.#unshown--
        if (!hasThrown) onShown?.()
        this.#onEvent()
      })
    }
  }
}
