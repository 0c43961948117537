import { listPaths, type Reporter } from './Reporter'
import { Refusal } from './Refusal'
import type { Steps } from './steps'
import type { StorageAccess } from './StorageAccess'

/** Copies of text that was not wholly taken in. Nothing may be written until `make` has ended. */
export class Copies {
  readonly #storage: StorageAccess
  readonly #key: string
  readonly #reporter: Reporter
  readonly #owed: (() => Steps<unknown>)[] = []

  constructor(storage: StorageAccess, key: string, reporter: Reporter) {
    this.#storage = storage
    this.#key = key
    this.#reporter = reporter
  }

  /** For text of which nothing could be used. */
  keepUnreadable(text: string, cause: unknown): void {
    const reason = cause instanceof Refusal ? `: ${cause.message}` : ''
    this.keepReported(text, 'unreadable', `is unreadable${reason}`, cause)
  }

  /** For text of which these paths could not be used. */
  keepFaulty(text: string, paths: string[]): void {
    const problem = `is unreadable at ${listPaths(paths)}, by its \`schema\` or defaults`
    this.keepReported(text, 'unreadable', problem, paths)
  }

  /** The report follows the copy, because it says where that is. */
  keepReported(text: string, code: string, problem: string, cause?: unknown): void {
    this.#owed.push(() => this.#copyAndReport(text, code, problem, cause))
  }

  /** For another library's text that lies under our key. */
  keepImported(text: string): void {
    this.#owed.push(() => this.#storage.keepCopy(`${this.#key}:imported`, text))
  }

  /** For text that gave way to a change in this tab. That is no fault, so only the last is kept. */
  keepReplaced(text: string): void {
    this.#owed.push(() => this.#storage.set(`${this.#key}:replaced`, text))
  }

  /** A copy that fails is still owed. */
  *make(): Steps {
    while (this.#owed[0]) {
      yield* this.#owed[0]()
      this.#owed.shift()
    }
  }

  *#copyAndReport(text: string, code: string, problem: string, cause: unknown): Steps {
    const place = yield* this.#storage.keepCopy(`${this.#key}:unreadable`, text)
    this.#reporter.report(code, `${problem}. The text is kept under "${place}"`, cause)
  }
}
