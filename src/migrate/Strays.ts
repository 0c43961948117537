/** How many promise turns may lie between an action's last change and the end of its promise. */
const TURNS = 100

/**
 * While a repeated call is unfinished on a side, this tells its changes from outside writes. Only
 * timing can: a change is the call's own if the call ends just after it.
 */
export class Strays {
  /** The fields that something else has changed. */
  readonly names = new Set<string>()
  readonly #undecided = new Set<string[]>()

  get isDecided(): boolean {
    return this.#undecided.size === 0
  }

  /** Waits to see whether a call ends. `onStray` is called if none does. */
  async suspect(changed: string[], onStray: () => void): Promise<void> {
    this.#undecided.add(changed)
    for (let turn = 0; turn < TURNS && this.#undecided.has(changed); turn++) await undefined
    if (!this.#undecided.has(changed)) return
    this.#convict(changed)
    onStray()
  }

  /** What changed before a call began is not its doing. */
  callBegins(): void {
    for (const changed of this.#undecided) this.#convict(changed)
  }

  callEnds(): void {
    this.#undecided.clear()
  }

  #convict(changed: string[]): void {
    this.#undecided.delete(changed)
    for (const name of changed) this.names.add(name)
  }
}
