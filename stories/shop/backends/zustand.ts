import type { Adapter, Fields } from 'stateport'
import { authPort, type Auth } from 'stateport/auth'
import { formatTime, timezonePort, type Timezone } from 'stateport/timezone'
import { fromZustand } from 'stateport/zustand'
import { createStore, type StoreApi } from 'zustand'
import { accounts, CURRENCY, findAccount } from '../data'
import { catalogueLogic } from '../ports/catalogue'
import { checkoutLogic } from '../ports/checkout'
import { languageLogic } from '../ports/language'
import type { Logic } from '../ports/logic'
import { localApi } from './api'
import { zustandCart } from './zustandCart'
import { zustandReviews } from './zustandReviews'

const inZustand = <Members>({ port, initial, actions }: Logic<Members>): Adapter =>
  fromZustand<Members, unknown, () => StoreApi<{ fields: Fields<Members> }>, unknown, unknown>(
    port,
    {
      store: () => createStore(() => ({ fields: initial })),
      select: ({ fields }) => fields,
      actions: ({ getState, setState }, context) =>
        actions({
          ...context,
          get: () => getState().fields,
          set: (patch) => setState(({ fields }) => ({ fields: { ...fields, ...patch } })),
        }),
      load: (fields) => ({ fields }),
    },
  )

const anonymous = {
  status: 'anonymous',
  user: null,
  token: null,
  isPending: false,
  error: null,
} as const
const refused = { code: 'invalid-credentials', message: 'Those details do not match an account.' }

const authLogic: Logic<Auth> = {
  port: authPort,
  initial: anonymous,
  actions({ set }) {
    function setToken(token: string | null): void {
      const user = accounts.find((account) => `session-${account.user.id}` === token)?.user
      set(
        user
          ? { ...anonymous, status: 'authenticated', user, token }
          : { ...anonymous, error: token ? refused : null },
      )
    }
    return {
      setToken,
      logout: () => setToken(null),
      async login(credentials) {
        const account = findAccount(credentials)
        if (account) setToken(`session-${account.user.id}`)
        else set({ error: refused })
        return !!account
      },
    }
  },
}

const timezoneLogic: Logic<Timezone> = {
  port: timezonePort,
  initial: { preferredTimezone: null },
  actions: ({ set }) => ({
    setPreferredTimezone(timeZone) {
      // Throws on an unknown zone, as the contract asks.
      formatTime(0, { timeZone })
      set({ preferredTimezone: timeZone })
    },
  }),
}

export function zustandBackend(): Adapter[] {
  const api = localApi()
  return [
    zustandCart(CURRENCY),
    inZustand(authLogic),
    zustandReviews(api),
    inZustand(catalogueLogic(api)),
    inZustand(checkoutLogic(api)),
    inZustand(timezoneLogic),
    inZustand(languageLogic),
  ]
}
