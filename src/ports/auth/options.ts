import { PortError, type AdapterOptions } from '../../core'
import type { PersistStorage } from '../../persist'
import { checkTimeout } from '../timeout'
import { authPort, type Credentials, type User } from './port'
import type { Claims } from './token'

/** `login` and `refresh` resolve to a token, to null when refused, and reject when unreachable. */
export interface AuthApi {
  login(credentials: Credentials): Promise<string | null>
  refresh?(): Promise<string | null>
  logout?(): unknown
}

export interface SessionOptions extends AdapterOptions {
  api: AuthApi
  /** Makes the user from a token's claims. Default: `sub`, `email`, `name` and `roles`. */
  claims?: (claims: Claims) => User
  /** Any script on the page can read a stored token. Default: it stays in memory. */
  storage?: PersistStorage | undefined
  /** Also names the session among tabs. Default: `'stateport:token'`. */
  storageKey?: string
  /** After this many milliseconds, a refresh or sign-out counts as unreachable. Default: 30,000. */
  timeout?: number | undefined
}

export function checkOptions({ api, timeout }: Partial<SessionOptions> = {}): void {
  checkTimeout(authPort, timeout)
  if (typeof api?.login === 'function') return
  throw new PortError('invalid-adapter', 'the "auth" port needs an `api` with `login`. Pass one.')
}
