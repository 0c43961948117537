/** Gives a text with every secret hidden that is known by then. */
export type Text = () => string

/** Every secret that a story has shown so far: an old token may still be quoted in a message. */
export class Secrets {
  readonly #known = new Set<string>()
  #list: string[] | undefined

  /** It keeps its identity until a secret is added. */
  get list(): string[] {
    // Longest first is the order that hiding sorts them into, for every text.
    this.#list ??= [...this.#known].sort((a, b) => b.length - a.length)
    return this.#list
  }

  add(texts: readonly string[]): void {
    const before = this.#known.size
    for (const text of texts) this.#known.add(text)
    if (this.#known.size > before) this.#list = undefined
  }

  /**
   * Writes a text now, and again once there are new secrets: a value may pass through a call before
   * a secret lookup gives it.
   */
  text(write: (secrets: string[]) => string): Text {
    let secrets = this.list
    let written = write(secrets)
    return () => {
      if (secrets !== this.list) {
        secrets = this.list
        written = write(secrets)
      }
      return written
    }
  }
}
