import type { AdapterDefinition, Answer, Call, Source, SourceContext } from '../core/source'
import type { Values } from '../utils/values'
import { Mirror } from './Mirror'
import { ReadPairs } from './reads/ReadPairs'
import { RehydrationGuard } from './RehydrationGuard'
import { Repeater } from './Repeater'
import { Reporter } from './Reporter'
import { Side, type Failure } from './Side'
import { Sides } from './Sides'
import { StageMover } from './StageMover'
import { checkMove, usesBoth } from './stages'
import type { Reason, Settings } from './types'
import { Patience } from './Patience'

/** Subscribers that answer each copy with a write would otherwise never let it end. */
const MOST_PASSES = 100

/** Runs two instances as one. It takes calls and notices, and has its parts act in turn. */
export class Migration implements Source<Settings> {
  readonly #sides: Sides
  readonly #reporter: Reporter
  readonly #mirror: Mirror
  readonly #reads: ReadPairs
  readonly #repeater: Repeater
  readonly #mover: StageMover
  readonly #patience: Patience
  readonly #guard: RehydrationGuard
  #state: 'unmounted' | 'idle' | 'working' = 'unmounted'
  /** Something happened during the last pass. */
  #isDue = false
  /** A listener that re-renders would otherwise hear of the same fault for ever. */
  #lastFault: string | undefined

  constructor({ inner, getProps, observer, onMount, notify }: SourceContext<Settings>) {
    const onEvent = (): void => this.#proceed()
    const sides = new Sides(new Side(inner[0]!, onEvent), new Side(inner[1]!, onEvent), getProps)
    checkMove(sides.stage, getProps().stage, inner[0]!, inner[1]!)
    const reporter = new Reporter(sides, observer)
    const mirror = new Mirror(sides, reporter)
    const reads = new ReadPairs(sides, reporter, onEvent)
    const repeater = new Repeater({ sides, mirror, reporter, reads })
    function onMove(): void {
      reads.move()
      notify()
    }
    const mover = new StageMover({ sides, mirror, repeater, reporter, onMove, onDue: onEvent })
    this.#sides = sides
    this.#reporter = reporter
    this.#mirror = mirror
    this.#reads = reads
    this.#repeater = repeater
    this.#mover = mover
    this.#patience = new Patience({ sides, repeater, mover, reporter, onEvent })
    this.#guard = new RehydrationGuard(sides.from)
    onMount(() => this.#mount())
  }

  getFields(): Values {
    return this.#sides.first.instance.getFields()
  }

  subscribe(listener: () => void): () => void {
    const sides = this.#sides
    const stops = [sides.from, sides.to].map((side) =>
      side.instance.onChange(() => side === sides.first && listener()),
    )
    return () => stops.forEach((stop) => stop())
  }

  call(action: string, args: unknown[]): unknown {
    const sides = this.#sides
    this.#catchUp()
    const call = { action, args, stage: sides.stage }
    const reason = this.#whyOnce(action)
    try {
      if (!reason) return this.#callBoth(call)
      if (usesBoth(sides.stage)) this.#reporter.count(call, 'not-compared', reason)
      this.#repeater.excuse('overlapped')
      return this.#callFirst(call, () => {
        this.#repeater.excuse('overlapped')
        if (sides.isOnce(action)) this.#reads.refetchSecond()
      })
    } finally {
      // A child's clean-up runs after the provider's.
      if (this.#state === 'unmounted') this.#close()
    }
  }

  get load(): Source['load'] {
    if (!this.#sides.first.instance.source.load) return undefined
    return (patch) => {
      this.#catchUp()
      this.#repeater.excuse('overlapped')
      this.#guard.protect(Object.keys(patch))
      this.#sides.first.edit(patch)
    }
  }

  answer(name: string, next?: AdapterDefinition<Settings>): Answer | undefined {
    return this.#reads.answer(name, next)
  }

  // While both sides are in use they hold the same state, which storage may have given to either.
  getServerFields(): Values | undefined {
    const { first, second, stage } = this.#sides
    const own = first.instance.source.getServerFields?.()
    return own ?? (usesBoth(stage) ? second.instance.source.getServerFields?.() : undefined)
  }

  preview(adapter: AdapterDefinition<Settings>): Values | undefined {
    const { from, to, first, stage } = this.#sides
    checkMove(stage, adapter.props!.stage, from.instance, to.instance)
    return first.instance.source.preview?.(adapter.inner![first === from ? 0 : 1]!)
  }

  update(): void {
    this.#proceed()
  }

  settle(done: () => void): void {
    this.#sides.first.instance.settle(done)
  }

  #mount(): () => void {
    const { from, to, first } = this.#sides
    first.instance.start()
    const stops = [from, to].map((side) =>
      side.instance.onChange(() => {
        side.notice(this.#repeater.round !== undefined)
        this.#proceed(side)
      }),
    )
    this.#state = 'idle'
    this.#proceed()
    return () => {
      // A store that notifies late may hold a change that the other should keep.
      this.#proceed()
      this.#state = 'unmounted'
      for (const stop of stops) stop()
      from.instance.stop()
      to.instance.stop()
      this.#close()
    }
  }

  #close(): void {
    this.#patience.stop()
    this.#repeater.countOpen('unmounted')
    this.#reporter.close()
  }

  /** A write that has not been announced yet must be copied first, and not blamed on what comes next. */
  #catchUp(): void {
    this.#sides.from.endLoad()
    this.#sides.to.endLoad()
    this.#proceed()
  }

  /** Why an action runs on the first side alone. Undefined if it is repeated. */
  #whyOnce(action: string): Reason | undefined {
    const { stage, repeats, second, sharesInstance } = this.#sides
    if (!usesBoth(stage)) return 'stage-changed'
    if (!repeats) return 'mirror'
    if (this.#sides.isOnce(action)) return 'once'
    if (sharesInstance) return 'shared-instance'
    // That side's changes must flow back at once, which a round would prevent.
    return second.isAwaited ? 'stage-changed' : undefined
  }

  /** Nothing can be copied or compared while it runs, so its notices wait for one pass at the end. */
  #callBoth(call: Call): unknown {
    const wasIdle = this.#state === 'idle'
    if (wasIdle) this.#state = 'working'
    try {
      return this.#repeater.call(call, (onEnd) => this.#callFirst(call, onEnd))
    } finally {
      // A subscriber may have unmounted it.
      if (wasIdle && this.#state === 'working') {
        this.#state = 'idle'
        this.#proceed()
      }
    }
  }

  #callFirst(call: Call, onEnd: (failure: Failure) => void): unknown {
    const { first } = this.#sides
    first.ownCalls.add(call)
    first.wasCalled = true
    const before = first.fields
    const result = first.call(call, (failure) => {
      first.ownCalls.delete(call)
      onEnd(failure)
    })
    if (!(result instanceof Promise)) {
      if (this.#mayGoOn(call, first.fields !== before))
        first.sagasEnd = Date.now() + this.#sides.timeout
      return result
    }
    // Watching a promise marks it as handled. A new one lets an ignored rejection still surface.
    return Object.assign(
      result.then((value) => value),
      result,
    )
  }

  /** Whether an action that gave no promise is taken for one that a saga or listener finishes. */
  #mayGoOn({ action }: Call, hasChanged: boolean): boolean {
    const { live, once } = this.#sides.getSettings()
    return live === 'mirror' && (once === 'all' ? !hasChanged : once.includes(action))
  }

  /** `speaker` is the side that has told of a change, if that is the occasion. */
  #proceed(speaker?: Side): void {
    this.#isDue = true
    if (this.#state !== 'idle') return
    this.#state = 'working'
    for (let pass = 0; this.#isDue && pass < MOST_PASSES; pass++) {
      this.#isDue = false
      const isSound = this.#pass(pass === 0 ? speaker : undefined)
      // What failed is tried again at the next event, and not at once.
      if (!isSound) this.#isDue = false
    }
    if (this.#isDue) this.#fail(new Error('The sides go on writing in answer to each copy.'))
    // A subscriber may have unmounted it.
    if (this.#state !== 'working') return
    this.#state = 'idle'
    this.#patience.update()
    this.#reporter.flush()
  }

  /** Says whether it went without a fault. None reaches the user. */
  #pass(speaker: Side | undefined): boolean {
    const sides = this.#sides
    const isFree = (): boolean => sides.areSettled && !this.#repeater.round
    const steps = [
      () => this.#mover.startSides(),
      () => this.#guard.step(),
      () => sides.areSettled && this.#repeater.step(),
      () => isFree() && this.#mirror.step(speaker),
      // A copy may have been answered by a write, which the next pass brings over first.
      () => (!isFree() || this.#mirror.isInStep || !this.#isDue) && this.#mover.step(),
      () =>
        isFree() && this.#mirror.isInStep && sides.first.ownCalls.size === 0 && this.#reads.step(),
    ]
    let isSound = true
    for (const step of steps) {
      try {
        step()
      } catch (error) {
        isSound = false
        this.#isDue = false
        this.#fail(error)
      }
    }
    if (isSound && this.#mirror.isInStep) this.#lastFault = undefined
    return isSound
  }

  #fail(error: unknown): void {
    if (this.#lastFault === String(error)) return
    this.#lastFault = String(error)
    this.#reporter.report({ kind: 'error', differences: [], error })
  }
}
