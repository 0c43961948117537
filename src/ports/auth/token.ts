import { decodeClaims } from './decodeClaims'
import type { User } from './port'

/** A token's payload. It is decoded, never verified. */
export type Claims = Readonly<Record<string, unknown>>

export interface Token {
  text: string
  user: User
  /** In milliseconds, by the server's clock. */
  issuedAt: number | undefined
  expiresAt: number
}

/** Undefined when the text is not a JWT that names a user. */
export function readToken(
  text: string,
  toUser: (claims: Claims) => User = userOf,
): Token | undefined {
  try {
    const claims = decodeClaims(text) as Claims
    const user = toUser(claims)
    const { iat, exp = Infinity } = claims
    if (!user.id || typeof exp !== 'number') return undefined
    return {
      text,
      user,
      issuedAt: typeof iat === 'number' ? iat * 1000 : undefined,
      expiresAt: exp * 1000,
    }
  } catch {
    return undefined
  }
}

function userOf({ sub, email, name, roles }: Claims): User {
  return {
    id: typeof sub === 'string' || typeof sub === 'number' ? String(sub) : '',
    ...(typeof email === 'string' && { email }),
    ...(typeof name === 'string' && { name }),
    roles: [roles].flat().filter((role) => typeof role === 'string'),
  }
}

// `iat` is rounded to seconds and the answer takes time to arrive, so less than this is noise.
const NOISE = 5_000
const ASSUMED_LIFETIME = 300_000

/** How far the device's clock is ahead of the server's, judged by a token that was just issued. */
export function skewOf({ issuedAt, expiresAt }: Token): number {
  const now = Date.now()
  // Without `iat`, a new token that looks expired is the only sign of a wrong clock.
  if (issuedAt === undefined) return expiresAt > now ? 0 : now - expiresAt + ASSUMED_LIFETIME
  return Math.abs(now - issuedAt) < NOISE ? 0 : now - issuedAt
}

/** When to refresh, by the device's clock: in the last fifth of the token's life, or last minute. */
export function refreshTimeOf({ issuedAt, expiresAt }: Token, skew: number): number {
  const lifetime = expiresAt - (issuedAt ?? Date.now() - skew)
  return expiresAt + skew - Math.max(0, Math.min(60_000, lifetime / 5))
}
