import type { PortDefinition } from '../../core/source'
import { createEmitter, type Subscribe } from '../../utils/emitter'
import type { RecordOptions } from '../options'
import { hideSecrets } from '../write/hideSecrets'
import { printModule } from '../write/printModule'
import { Full, MOST_VALUES } from './Copier'
import type { KnownSecrets } from './KnownSecrets'
import { MOST_READINGS, type Reading, type Readings } from './Readings'
import { Tape } from './Tape'
import type { LastCall } from './WatchedCall'

const MOST_STEPS = 5000

export interface Finished {
  /** The module. */
  text: string
  stepCount: number
  readCount: number
  /** The paths at which something was hidden. */
  hidden: string[]
  /** What could not be written, as `path (kind)`. */
  unwritten: string[]
  stopped: string | undefined
}

/** What a take needs from its journal. */
interface Sources {
  keyOf: (port: PortDefinition) => string
  readings: Readings
  secrets: KnownSecrets
  /** Has the journal call `note`. */
  update: () => void
}

/** One recording, from its start until it is finished or meets a limit. */
export class Take {
  /** Why it stopped by itself. */
  stopped: string | undefined
  readonly #changes = createEmitter()
  /** Tells of each step, and of a stop. */
  readonly onChange: Subscribe = this.#changes.on
  readonly #options: RecordOptions
  readonly #readings: Readings
  readonly #secrets: KnownSecrets
  readonly #update: () => void
  readonly #tape: Tape
  /** What may have changed since the last call. */
  readonly #due: Set<Reading>
  #finished: Finished | undefined
  #isEnded = false

  constructor(options: RecordOptions, { keyOf, readings, secrets, update }: Sources) {
    this.#secrets = secrets
    this.#options = options
    this.#readings = readings
    this.#update = update
    this.#tape = new Tape(keyOf)
    this.#due = new Set(readings.all)
  }

  get stepCount(): number {
    return this.#tape.data.steps.length
  }

  get isRunning(): boolean {
    return !this.#isEnded && !this.stopped
  }

  note(changed: Iterable<Reading>): void {
    for (const reading of changed) this.#due.add(reading)
  }

  startWith(last: LastCall): void {
    last.call.follow()
    this.#follow(last, this.#tape.addLastCall(last.port, last.action))
  }

  addStep(next: LastCall, args: unknown[]): void {
    this.#write(() => {
      this.#writeState()
      if (this.stepCount >= MOST_STEPS)
        return this.#stop(`${MOST_STEPS.toLocaleString('en')} steps`)
      this.#follow(next, this.#tape.addStep(next.port, next.action, args))
    })
    this.#changes.emit()
  }

  finish(): Finished {
    this.#update()
    this.#write(() => this.#writeState())
    this.#write(() => this.#tape.addUnsettled(this.#readings.all))
    this.#isEnded = true
    this.#finished ??= this.#print()
    return this.#finished
  }

  #follow({ call }: LastCall, writeEnding: ReturnType<Tape['addLastCall']>): void {
    const earlier = call.onChange
    const write = (): void => this.#write(() => writeEnding(call.ending))
    call.onChange = () => {
      earlier?.()
      write()
    }
    write()
  }

  #writeState(): void {
    this.#tape.addState(this.#due)
    this.#due.clear()
    if (this.#readings.isFull) throw new TooManyReadings()
  }

  #write(change: () => void): void {
    if (!this.isRunning) return
    try {
      change()
    } catch (error) {
      if (!(error instanceof Full)) throw error
      if (error instanceof TooManyReadings)
        return this.#stop(`${MOST_READINGS.toLocaleString('en')} reads`)
      this.#tape.dropOpenStep()
      this.#stop(`${MOST_VALUES.toLocaleString('en')} values`)
    }
  }

  #stop(limit: string): void {
    this.stopped = `The recording stopped at its limit of ${limit}. What came before is kept.`
    this.#changes.emit()
  }

  #print(): Finished {
    const { data, readCount, metAgain } = this.#tape
    const { portsFrom, redact } = this.#options
    const { standIns, hidden, unwritten } = hideSecrets(
      this.#tape.places(),
      redact,
      this.#secrets.list(),
    )
    const { stepCount, stopped } = this
    const text = printModule(data, { portsFrom, standIns, metAgain, hidden, unwritten, stopped })
    return { text, stepCount, readCount, hidden, unwritten, stopped }
  }
}

class TooManyReadings extends Full {}
