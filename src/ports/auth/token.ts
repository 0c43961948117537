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
