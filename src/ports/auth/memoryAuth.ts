import { memory, type Adapter, type AdapterOptions } from '../../core'
import {
  authDefaults,
  authErrors,
  authPort,
  type Auth,
  type AuthDerived,
  type AuthFields,
  type Credentials,
  type User,
} from './port'

export interface Account {
  /** A sign-in must match every one of these. */
  credentials: Credentials
  user: User
  /** Default: made from the user's id. */
  token?: string
}

export interface MemoryAuthOptions extends AdapterOptions {
  /** Who can sign in. Default: nobody. */
  accounts?: readonly Account[]
}

const tokenOf = ({ token, user }: Account): string => token ?? `memory-token-${user.id}`

/** Auth for stories and tests. An initial `user` is signed in unless `status` says otherwise. */
export function memoryAuth(
  initial?: Partial<AuthFields>,
  { accounts = [], ...options }: MemoryAuthOptions = {},
): Adapter<Auth, AuthDerived> {
  return memory(
    authPort,
    ({ set }) => {
      const logout = (): void => set(authDefaults)
      const enter = (account: Account): void =>
        set({
          ...authDefaults,
          status: 'authenticated',
          user: account.user,
          token: tokenOf(account),
        })
      return {
        async login(given) {
          const account = accounts.find(({ credentials }) =>
            Object.entries(credentials).every(([name, value]) => Object(given)[name] === value),
          )
          if (account) enter(account)
          else set({ error: authErrors.refused })
          return !!account
        },
        logout,
        setToken(token) {
          const account = accounts.find((candidate) => tokenOf(candidate) === token)
          if (account) enter(account)
          else set({ ...authDefaults, error: token === null ? null : authErrors.invalid })
        },
      }
    },
    {
      name: 'memoryAuth',
      ...options,
      initial: { status: initial?.user ? 'authenticated' : 'anonymous', ...initial },
    },
  )
}
