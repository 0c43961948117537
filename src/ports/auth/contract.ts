import {
  defineContract,
  type Contract,
  type ContractSubject,
  type ContractTools,
} from '../../contract'
import { authPort, type Auth, type AuthDerived, type Credentials } from './port'

export interface AuthContractOptions {
  /** Credentials that the backend accepts. */
  valid: Credentials
  /** Credentials that it refuses. */
  invalid: Credentials
}

type Subject = ContractSubject<Auth, AuthDerived>
type Tools = ContractTools<Auth, AuthDerived>

/** The contract of the auth port, for a backend that starts with nobody signed in. */
export function authContract({ valid, invalid }: AuthContractOptions): Contract<Auth, AuthDerived> {
  const out = {
    status: 'anonymous',
    hasUser: false,
    hasToken: false,
    isPending: false,
    hasError: false,
  }
  const inside = { ...out, status: 'authenticated', hasUser: true, hasToken: true }

  const check =
    (
      steps: (
        auth: Subject,
        shows: (expected: typeof out) => void,
        same: Tools['same'],
      ) => Promise<void>,
    ) =>
    async (auth: Subject, { same, until }: Tools) => {
      await until(({ status }) => status !== 'loading')
      const shows = (expected: typeof out): void => {
        const { status, user, token, isPending, error } = auth.getState()
        same<typeof out>(
          { status, hasUser: !!user, hasToken: !!token, isPending, hasError: !!error },
          expected,
        )
      }
      await steps(auth, shows, same)
    }

  return defineContract(authPort, {
    'signs in with valid credentials': check(async ({ actions }, shows, same) => {
      shows(out)
      same(await actions.login(valid), true)
      shows(inside)
    }),
    'refuses invalid credentials, until the next success': check(
      async ({ actions }, shows, same) => {
        same(await actions.login(invalid), false)
        shows({ ...out, hasError: true })
        await actions.login(valid)
        shows(inside)
      },
    ),
    'signs out, twice if asked': check(async ({ actions }, shows) => {
      await actions.login(valid)
      await actions.logout()
      shows(out)
      await actions.logout()
      shows(out)
    }),
    'stays signed out when a sign-in is answered late': check(async ({ actions }, shows) => {
      await Promise.all([actions.login(valid), actions.logout()])
      shows(out)
    }),
    'ends and resumes a session by its token': check(async ({ actions, getState }, shows, same) => {
      await actions.login(valid)
      const { token, user } = getState()
      await actions.setToken(null)
      shows(out)
      await actions.setToken(token)
      shows(inside)
      same(getState().user, user)
    }),
    'reports a token that names no user': check(async ({ actions }, shows) => {
      await actions.setToken('not a token')
      shows({ ...out, hasError: true })
    }),
  })
}
