import { PortError } from '../core/PortError'
import { logErrors } from '../utils/emitter'
import type { Settings } from './types'

const MOST_PATHS = 10

export function listPaths(paths: readonly string[]): string {
  const rest = paths.length - MOST_PATHS
  return paths.slice(0, MOST_PATHS).join(', ') + (rest > 0 ? ` and ${rest} more` : '')
}

/** Tells `onError` what went wrong with one key. */
export class Reporter {
  readonly #subject: string
  readonly #getSettings: () => Settings
  readonly #seen = new Set<string>()

  constructor(portName: string, getSettings: () => Settings) {
    this.#subject = `"${getSettings().storageKey}" of the "${portName}" port`
    this.#getSettings = getSettings
  }

  report(code: string, problem: string, cause?: unknown): void {
    const onError = this.#getSettings().onError ?? console.error
    logErrors(onError)(new PortError(code, `${this.#subject} ${problem}.`, { cause }))
  }

  /** True only the first time, so that a lasting fault is not reported at every change. */
  isNew(fault: string): boolean {
    if (this.#seen.has(fault)) return false
    this.#seen.add(fault)
    return true
  }
}
