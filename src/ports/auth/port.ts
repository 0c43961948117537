import { action, definePort, PortError, type Port } from '../../core'

export interface User {
  id: string
  email?: string | undefined
  name?: string | undefined
  /** They only shape the UI. The server must check them itself. */
  roles: readonly string[]
}

/** Whatever the sign-in form collects, such as `{ email, password }`. */
export type Credentials = UsualCredentials | (UsualCredentials & Readonly<Record<string, unknown>>)

// Listed by itself too, because an interface is not assignable to a record.
interface UsualCredentials {
  readonly email?: string
  readonly username?: string
  readonly password?: string
}

export interface AuthError {
  code: string
  message: string
}

export interface AuthFields {
  /** `'loading'` while an earlier session may still be restored. */
  status: 'loading' | 'anonymous' | 'authenticated'
  user: User | null
  token: string | null
  /** True while a sign-in is under way. */
  isPending: boolean
  error: AuthError | null
}

export interface AuthActions {
  /** Resolves to false when refused, with the reason in `error`. It never rejects. */
  login: (credentials: Credentials) => Promise<boolean>
  logout: () => void
  /** Starts a session from a token that was obtained elsewhere, or ends it with null. */
  setToken: (token: string | null) => void
}

export interface Auth extends AuthFields, AuthActions {}

export interface AuthDerived {
  isAuthenticated: boolean
}

export const signedOut = { status: 'anonymous', user: null, token: null } as const

export const authDefaults: AuthFields = { ...signedOut, isPending: false, error: null }

type Failure = 'refused' | 'unreachable' | 'expired' | 'invalid' | 'storage'

export const authErrors: Record<Failure, AuthError> = {
  refused: { code: 'invalid-credentials', message: 'Those details do not match an account.' },
  unreachable: { code: 'unreachable', message: 'The server could not be reached. Try again.' },
  expired: { code: 'expired', message: 'The session has expired. Sign in again.' },
  invalid: { code: 'invalid-token', message: 'The token does not name a user. Sign in again.' },
  storage: { code: 'storage', message: 'The session could not be stored or restored.' },
}

export const authPort: Port<Auth, AuthDerived> = /* @__PURE__ */ definePort<Auth, AuthDerived>(
  'auth',
  { ...authDefaults, login: action, logout: action, setToken: action },
  {
    derive: ({ status }) => ({ isAuthenticated: status === 'authenticated' }),
    check: checkFields,
    secret: ['token', 'login', 'setToken'],
  },
)

function checkFields({ status, user }: AuthFields): void {
  const problem = !['loading', 'anonymous', 'authenticated'].includes(status)
    ? '"status" of the "auth" port must be loading, anonymous or authenticated.'
    : user !== null && !Array.isArray((user as Partial<User> | undefined)?.roles)
      ? '"user" of the "auth" port must be null or `{ id, roles }`.'
      : undefined
  if (problem) throw new PortError('invalid-value', problem)
}
