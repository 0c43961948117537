import { PortError } from '../core/PortError'
import type { Readable } from '../core/readTypes'
import type { RunningInstance } from '../core/source'
import { secretsIn } from '../inspect/secrets'
import { createEmitter, type Subscribe } from '../utils/emitter'
import type { Mounted } from './Mounted'
import {
  describeRead,
  secretsInReadings,
  takeReading,
  type OpenRead,
  type Reading,
} from './readings'
import { waitFor } from './waitFor'

const DEFAULT_TIMEOUT = 2000

/** One port of a running backend. The methods are arrows, because cases take them off it. */
export class PortRun {
  readonly instance: RunningInstance
  readonly #flush: Mounted['flush']
  readonly #reads: (OpenRead & { unsubscribe: () => void })[] = []
  readonly #readChanges = createEmitter()

  constructor(instance: RunningInstance, flush: Mounted['flush']) {
    this.instance = instance
    this.#flush = flush
  }

  /** Makes a change, and resolves once it has settled and shows in the state. */
  readonly perform = async (change: () => unknown): Promise<unknown> => {
    try {
      return await this.#flush(change)
    } finally {
      await new Promise<void>((done) => this.#flush(() => this.instance.settle(done)))
    }
  }

  /** Resolves once the state passes a test. */
  readonly until = async (
    test: (state: never) => unknown,
    timeout: number = DEFAULT_TIMEOUT,
  ): Promise<void> => {
    if (await this.#waitFor(() => test(this.instance.getState() as never), timeout)) return
    throw new PortError(
      'timeout',
      `the "${this.instance.port.name}" port did not reach this state in time: ${String(test)}`,
    )
  }

  /** Resolves once no open query is fetching. */
  readonly untilLoaded = async (): Promise<void> => {
    const findFetching = (): Reading | undefined =>
      this.takeReadings().find(({ isFetching }) => isFetching)
    await this.#waitFor(() => !findFetching(), DEFAULT_TIMEOUT)
    const stuck = findFetching()
    if (!stuck) return
    const { port, adapter } = this.instance
    const secrets = [
      ...secretsIn(port, [this.instance.getFields()], []),
      ...secretsInReadings(port, this.takeReadings()),
    ]
    throw new PortError(
      'timeout',
      `${describeRead(port, stuck, secrets)} of the "${port.name}" port did not finish loading in ` +
        `time on the ${adapter.name} adapter. Make it answer, and turn off retries and polling.`,
    )
  }

  /** Opens a lookup or query. It stays subscribed, so it goes stale just as a component's would. */
  readonly read = (name: string, args: unknown[]): Readable<unknown> => {
    const readable = this.instance.read(name, ...args)
    const unsubscribe = readable.subscribe(() => this.#readChanges.emit())
    this.#reads.push({ name, args, readable, unsubscribe })
    return readable
  }

  /** What each open read gives now, in the order that they were opened. */
  readonly takeReadings = (): Reading[] =>
    this.#reads.map((read) => takeReading(this.instance.port, read))

  closeReads(): void {
    for (const { unsubscribe } of this.#reads.splice(0)) unsubscribe()
  }

  #waitFor(test: () => unknown, timeout: number): Promise<boolean> {
    const subscribe: Subscribe = (listener) => {
      const stops = [this.instance.subscribe(listener), this.#readChanges.on(listener)]
      return () => stops.forEach((stop) => stop())
    }
    return waitFor(test, subscribe, timeout)
  }
}
