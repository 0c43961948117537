import { PortError } from '../../core/PortError'
import type { Take } from '../capture/Take'
import { summarize, type Summary } from './summarize'

export type RecorderState =
  | { phase: 'idle' | 'saving' }
  | { phase: 'recording'; stepCount: number }
  | { phase: 'finished'; summary: Summary }
  | { phase: 'failed'; message: string }

// However fast the steps come, they are counted at most this often.
const INTERVAL = 200

/** What Save, Record and Stop do, for the control and for Storybook's panel alike. */
export class Recorder {
  state: RecorderState = { phase: 'idle' }
  /** The finished module. It is kept out of `state`, which stays small enough to send often. */
  text: string | undefined

  readonly #begin: () => Take
  readonly #onChange: () => void
  #take: Take | undefined
  #unsubscribe: (() => void) | undefined
  #timer: ReturnType<typeof setTimeout> | undefined

  /** `onChange` is never called from inside one of the app's actions. */
  constructor(begin: () => Take, onChange: () => void) {
    this.#begin = begin
    this.#onChange = onChange
  }

  save(): void {
    if (!this.#start()) return
    // A take needs a moment to see the settled state.
    this.#timer = setTimeout(() => this.stop())
    this.#enter({ phase: 'saving' })
  }

  record(): void {
    const take = this.#start()
    if (!take) return
    const count = (): void => {
      this.#timer = undefined
      if (take.stopped) this.stop()
      else this.#enter({ phase: 'recording', stepCount: take.stepCount })
    }
    this.#unsubscribe = take.onChange(() => {
      this.#timer ??= setTimeout(count, INTERVAL)
    })
    count()
  }

  stop(): void {
    const take = this.#release()
    if (!take) return
    try {
      const finished = take.finish()
      this.#enter({ phase: 'finished', summary: summarize(finished) }, finished.text)
    } catch (error) {
      this.#fail(error)
    }
  }

  /** Drops the result, or the take that is under way. */
  discard(): void {
    try {
      this.#release()?.finish()
    } catch {
      // Finishing is how a take ends. Nobody is waiting for this one's text.
    }
    this.#enter({ phase: 'idle' })
  }

  #start(): Take | undefined {
    if (this.#take) return undefined
    try {
      this.#take = this.#begin()
    } catch (error) {
      this.#fail(error)
    }
    return this.#take
  }

  #release(): Take | undefined {
    const take = this.#take
    clearTimeout(this.#timer)
    this.#unsubscribe?.()
    this.#take = undefined
    this.#timer = undefined
    this.#unsubscribe = undefined
    return take
  }

  #fail(error: unknown): void {
    this.#enter({ phase: 'failed', message: `Nothing was recorded: ${reasonOf(error)}` })
  }

  #enter(state: RecorderState, text?: string): void {
    this.state = state
    this.text = text
    this.#onChange()
  }
}

/** Only our own messages are shown: one from `redact` may quote the value that it was to hide. */
function reasonOf(error: unknown): string {
  if (error instanceof PortError) return error.message.replace(/^stateport: /, '')
  const kind = error instanceof Error ? error.name : 'an error'
  return `${kind} was thrown, probably by \`redact\`. Its message is not shown, as it may quote a secret.`
}
