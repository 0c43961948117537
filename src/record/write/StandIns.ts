/** A shorter secret would match inside unrelated words, so it is replaced only where it is the whole text. */
const SHORTEST = 4

/** Gives each secret one stand-in, and puts that wherever the secret turns up. */
export class StandIns {
  readonly #texts = new Map<string, string>()
  /** The lengths of the secrets that begin in each way, longest first. */
  readonly #lengths = new Map<string, number[]>()
  /** By a number, a big integer or a date's copy. */
  readonly #others = new Map<unknown, unknown>()
  #count = 0

  get texts(): string[] {
    return [...this.#texts.keys()]
  }

  addText(secret: string, given?: string): void {
    if (!secret || this.#texts.has(secret)) return
    const standIn = given ?? `stand-in-${this.#next()}`
    // It may be quoted in an address, or in JSON within a text.
    for (const spelling of [secret, JSON.stringify(secret).slice(1, -1), inAddress(secret)]) {
      if (!this.#texts.has(spelling)) this.#texts.set(spelling, standIn)
      if (secret.length < SHORTEST) continue
      const start = spelling.slice(0, SHORTEST)
      const lengths = new Set(this.#lengths.get(start)).add(spelling.length)
      this.#lengths.set(
        start,
        [...lengths].sort((a, b) => b - a),
      )
    }
  }

  /** The stand-in for a number, a big integer or a date. */
  add(secret: number | bigint | Date): unknown {
    if (!this.#others.has(secret)) {
      const number = this.#next()
      const asType = { number, bigint: BigInt(number), object: new Date(Date.UTC(2000, 0, number)) }
      this.#others.set(secret, asType[typeof secret as keyof typeof asType])
      if (isTelling(secret) && !(secret instanceof Date)) this.addText(String(secret))
    }
    return this.#others.get(secret)
  }

  /** What to write for a value that is not text. */
  forValue(value: unknown): unknown {
    return this.#others.has(value) && isTelling(value) ? this.#others.get(value) : value
  }

  forText(text: string): string {
    const whole = this.#texts.get(text)
    if (whole !== undefined) return whole
    if (this.#lengths.size === 0) return text
    let shown = ''
    let kept = 0
    for (let at = 0; at + SHORTEST <= text.length; at++) {
      const secret = at < kept ? undefined : this.#secretAt(text, at)
      if (!secret) continue
      shown += text.slice(kept, at) + this.#texts.get(secret)!
      kept = at + secret.length
    }
    return shown + text.slice(kept)
  }

  /** A key that is a plain name belongs to the data's shape, even if somebody's password is in it. */
  forKey(key: string): string {
    return isName(key) ? key : this.forText(key)
  }

  #secretAt(text: string, at: number): string | undefined {
    const lengths = this.#lengths.get(text.slice(at, at + SHORTEST))
    return lengths
      ?.map((length) => text.slice(at, at + length))
      .find((part) => this.#texts.has(part))
  }

  #next(): number {
    this.#count++
    return this.#count
  }
}

/** Whether a key reads as a property's name, and not as an id or a token. */
export const isName = (key: string): boolean => /^[a-z_$-]{1,40}\d{0,2}$/i.test(key)

/** A small whole number is everywhere, so it is replaced only in the place where it is secret. */
const isTelling = (value: unknown): boolean =>
  typeof value !== 'number' || !Number.isInteger(value) || Math.abs(value) >= 1000

function inAddress(secret: string): string {
  try {
    return encodeURIComponent(secret)
  } catch {
    // Half of a surrogate pair cannot be in an address.
    return secret
  }
}
