import { configureStore, type Reducer } from '@reduxjs/toolkit'
import { Provider } from 'react-redux'
import type { Adapter, Fields } from 'stateport'
import { authSlice, reduxAuth } from 'stateport/auth/redux'
import { createCartSlice, reduxCart } from 'stateport/cart/redux'
import type { Backend } from 'stateport/contract'
import { fromRedux } from 'stateport/redux'
import { reduxTimezone, timezoneSlice } from 'stateport/timezone/redux'
import { CURRENCY } from '../data'
import { catalogueLogic } from '../ports/catalogue'
import { checkoutLogic } from '../ports/checkout'
import { languageLogic } from '../ports/language'
import type { Logic } from '../ports/logic'
import { localApi } from './api'
import { reduxReviews } from './reduxReviews'

function inRedux<Members>({ port, initial, actions }: Logic<Members>): {
  reducer: Reducer
  adapter: Adapter
} {
  const type = `${port.name}/changed`
  const changed = (payload: Partial<Fields<Members>>) => ({ type, payload })
  const select = (root: Record<string, Fields<Members>>) => root[port.name]!
  return {
    reducer: (state = initial, action) =>
      action.type === type ? { ...state, ...(action.payload as object) } : state,
    adapter: fromRedux<Members, unknown, Record<string, Fields<Members>>, unknown, unknown>(port, {
      select,
      actions: ({ dispatch, getState, ...context }) =>
        actions({
          ...context,
          get: () => select(getState()),
          set: (patch) => void dispatch(changed(patch)),
        }),
      load: changed,
    }),
  }
}

// On a busy machine these checks would warn of their own slowness, and a warning fails a story.
const untimed = { warnAfter: Infinity }

export const reduxBackend: Backend = () => {
  const api = localApi()
  const catalogue = inRedux(catalogueLogic(api))
  const checkout = inRedux(checkoutLogic(api))
  const language = inRedux(languageLogic)
  const reviews = reduxReviews(api)
  const store = configureStore({
    reducer: {
      cart: createCartSlice('cart', { currency: CURRENCY }).reducer,
      auth: authSlice.reducer,
      catalogue: catalogue.reducer,
      checkout: checkout.reducer,
      timezone: timezoneSlice.reducer,
      language: language.reducer,
      ...reviews.reducers,
    },
    middleware: (defaults) =>
      defaults({ immutableCheck: untimed, serializableCheck: untimed }).concat(reviews.middleware),
  })
  return {
    adapters: [
      reduxCart(),
      reduxAuth({ api: api.auth, storageKey: crypto.randomUUID() }),
      reviews.adapter,
      catalogue.adapter,
      checkout.adapter,
      reduxTimezone(),
      language.adapter,
    ],
    wrapper: ({ children }) => <Provider store={store}>{children}</Provider>,
  }
}
