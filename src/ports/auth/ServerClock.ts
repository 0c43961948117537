import type { Token } from './token'

// `iat` is rounded to seconds and the answer takes time to arrive, so less than this is noise.
const NOISE = 5_000
const ASSUMED_LIFETIME = 300_000
const LONGEST_MARGIN = 60_000

/** Turns a token's times into the device's, whose clock may be wrong. */
export class ServerClock {
  /** How far the device's clock is ahead of the server's, in milliseconds. */
  skew = 0
  #wasLastNearlyDue = false

  expiryOf(token: Token): number {
    return token.expiresAt + this.skew
  }

  hasExpired(token: Token): boolean {
    return Date.now() >= this.expiryOf(token)
  }

  /** When a fifth of the token's life is left, or a minute if that is less. */
  refreshTimeOf(token: Token): number {
    const margin = Math.min(LONGEST_MARGIN, this.#lifetimeOf(token) / 5)
    return this.expiryOf(token) - Math.max(0, margin)
  }

  /** A sign-in makes a new token, so all of its apparent age is the clock's error. */
  learnFromLogin(token: Token): void {
    this.skew = skewIfNew(token)
  }

  /** A given token's age is unknown, so it shows a wrong clock only by coming from the future. */
  learnFromGiven(token: Token): void {
    if (token.issuedAt && token.issuedAt + this.skew > Date.now()) this.skew = skewIfNew(token)
  }

  /**
   * A refresh may answer from a cache, and an old token looks just like a fast clock. Blaming the
   * clock wrongly keeps a dead token in use, while blaming the token only renews it early. So the
   * clock is blamed only where renewing early would become a loop.
   */
  learnFromRefresh(token: Token): void {
    const skew = skewIfNew(token)
    // It comes from the future, so what was known of the clock no longer holds.
    if (skew < this.skew - NOISE) this.skew = Math.min(0, skew)

    const isNearlyDue = this.refreshTimeOf(token) - Date.now() < this.#lifetimeOf(token) / 10
    const wouldLoop = this.hasExpired(token) || (isNearlyDue && this.#wasLastNearlyDue)
    if (wouldLoop || token.issuedAt === undefined) this.skew = skew
    this.#wasLastNearlyDue = isNearlyDue && !wouldLoop
  }

  #lifetimeOf({ issuedAt, expiresAt }: Token): number {
    return expiresAt - (issuedAt ?? Date.now() - this.skew)
  }
}

/** The clock's error, supposing that the token was issued just now. */
function skewIfNew({ issuedAt, expiresAt }: Token): number {
  const now = Date.now()
  // Without `iat`, a new token that looks expired is the only sign of a wrong clock.
  if (issuedAt === undefined) return expiresAt > now ? 0 : now - expiresAt + ASSUMED_LIFETIME
  return Math.abs(now - issuedAt) < NOISE ? 0 : now - issuedAt
}
