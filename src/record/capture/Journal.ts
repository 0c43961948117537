import { PortError } from '../../core/PortError'
import type { Call, Observer, PortDefinition, RunningInstance } from '../../core/source'
import { fromKeys } from '../../utils/values'
import type { RecordOptions } from '../options'
import { CallbackSpies } from './CallbackSpies'
import { KnownSecrets } from './KnownSecrets'
import { Readings } from './Readings'
import { Take } from './Take'
import { WatchedCall, type LastCall } from './WatchedCall'

export interface JournalOptions {
  /** The ports to record, each with its key in `ports`. Default: all, by their names. */
  names?: Map<string, string>
  /** Spy on callbacks from the start. A test's adapters must get its own functions. Default: `false`. */
  isDedicated?: boolean
}

/** Follows what components read and call from the moment they mount, so a recording can start at any time. */
export class Journal {
  readonly secrets = new KnownSecrets()
  readonly #options: JournalOptions
  readonly #readings = new Readings(() => this.secrets.sample())
  readonly #lastCalls = new Map<string, LastCall>()
  readonly #spies = new CallbackSpies()
  #takes: Take[] = []
  /** True while an adapter's code runs. Its calls are no steps: nothing makes them in a replay. */
  #isInAdapter = false

  constructor(options: JournalOptions = {}) {
    this.#options = options
  }

  /** An observer that does all that `other` does, and keeps this journal. */
  alongside(other: Observer): Observer {
    return {
      ...other,
      onMount: (instance) => {
        const own = this.#isListed(instance.port) ? this.#readings.mount(instance) : undefined
        const unwatch = this.secrets.watch(instance)
        const theirs = other.onMount?.(instance)
        return () => {
          own?.()
          unwatch()
          theirs?.()
        }
      },
      watchValues: ({ port }, name, args) =>
        this.#isListed(port) ? this.#readings.watch(port, name, args) : undefined,
      around: ({ port }, call, run) => this.#call(port, call, run),
      onResolve: (instance) => this.#forAdapters(instance),
    }
  }

  record(options: RecordOptions): Take {
    checkOptions(options)
    const keyOf = ({ name }: PortDefinition): string => this.#options.names?.get(name) ?? name
    // Each take has been told of all changes but these.
    const changed = this.#readings.takeChanged()
    for (const running of this.#takes) running.note(changed)
    const take = new Take(options, {
      keyOf,
      readings: this.#readings,
      secrets: this.secrets,
      update: () => this.#update(),
    })
    for (const last of this.#lastCalls.values()) take.startWith(last)
    this.#takes.push(take)
    return take
  }

  /** Brings the running takes up to date, and lets go of the others. */
  #update(): void {
    this.#takes = this.#takes.filter((take) => take.isRunning)
    if (this.#takes.length === 0) return
    const changed = this.#readings.takeChanged()
    for (const take of this.#takes) take.note(changed)
  }

  #call(port: PortDefinition, { action, args }: Call, run: (args: unknown[]) => unknown): unknown {
    this.secrets.learnCall(port, action, args)
    if (this.#isInAdapter || !this.#isListed(port)) return run(args)
    const call = new WatchedCall()
    this.#lastCalls.set(JSON.stringify([port.name, action]), { port, action, call })
    this.#update()
    const isRecording = this.#takes.length > 0
    for (const take of this.#takes) take.addStep({ port, action, call }, args)

    const shouldSpy = isRecording || this.#options.isDedicated
    const passed = shouldSpy ? this.#spyOn(args, call) : args
    const result = call.run(() => this.#runAs(true, () => run(passed)))
    if (isRecording) call.follow()
    return result
  }

  #spyOn(args: unknown[], call: WatchedCall): unknown[] {
    return this.#spies.spyOn(args, (at, given, invoke) => {
      call.invoked(at, given)
      return this.#runAs(false, invoke)
    })
  }

  #forAdapters(instance: RunningInstance): RunningInstance {
    const actions = fromKeys(
      instance.port.actions,
      (action) =>
        (...args: unknown[]) =>
          this.#runAs(true, () => instance.actions[action]!(...args)),
    )
    return Object.create(instance, { actions: { value: actions } }) as RunningInstance
  }

  #runAs(isInAdapter: boolean, run: () => unknown): unknown {
    const before = this.#isInAdapter
    this.#isInAdapter = isInAdapter
    try {
      return run()
    } finally {
      this.#isInAdapter = before
    }
  }

  #isListed(port: PortDefinition): boolean {
    return this.#options.names?.has(port.name) ?? true
  }
}

export function checkOptions(options: RecordOptions | undefined): void {
  if (typeof options?.portsFrom !== 'string' || !options.portsFrom) {
    throw new PortError(
      'invalid-option',
      "a recording needs `portsFrom`, the module that exports `ports`, such as '@/ports'.",
    )
  }
  if (options.redact !== undefined && typeof options.redact !== 'function') {
    throw new PortError('invalid-option', '`redact` must be a function of a path and a value.')
  }
}
