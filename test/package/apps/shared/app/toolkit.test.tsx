import {
  configureStore,
  createAsyncThunk,
  type AnyAction,
  type ThunkDispatch,
} from '@reduxjs/toolkit'
import { createApi } from '@reduxjs/toolkit/query'
import { act, waitFor } from '@testing-library/react'
import { action, createHooks, createScope, definePort, query } from 'stateport'
import { authSlice, reduxAuth } from 'stateport/auth/redux'
import { useAuth } from 'stateport/auth'
import { cartContract } from 'stateport/cart/contract'
import { cartSlice, reduxCart } from 'stateport/cart/redux'
import { contractCases } from 'stateport/contract'
import { fromRedux, rtkMutation, rtkQuery } from 'stateport/redux'
import { renderHookWithPorts } from 'stateport/testing'
import { timezoneContract } from 'stateport/timezone/contract'
import { reduxTimezone, timezoneSlice } from 'stateport/timezone/redux'
import { expect, test } from './support'

const reducer = {
  auth: authSlice.reducer,
  cart: cartSlice.reducer,
  timezone: timezoneSlice.reducer,
}
const makeStore = () => configureStore({ reducer })

for (const { name, run } of [
  ...contractCases(cartContract, () => reduxCart({ store: makeStore() })),
  ...contractCases(timezoneContract, () => reduxTimezone({ store: makeStore() })),
]) {
  test(name, run)
}

test('the auth slice follows its session', async () => {
  const store = makeStore()
  const api = { login: () => Promise.reject(new Error('no')) }
  const { result } = renderHookWithPorts(() => useAuth().status, {
    adapters: [reduxAuth({ store, api })],
  })
  await waitFor(() => expect(result.current).toEqual('anonymous'))
  expect(store.getState().auth.status).toEqual('anonymous')
})

test("`dispatch` takes a thunk, and passes for the app's own", async () => {
  const double = createAsyncThunk('double', (value: number) => value * 2)
  const viaHelper = (dispatch: ThunkDispatch<unknown, never, AnyAction>, value: number) =>
    dispatch(double(value)).unwrap()
  const port = definePort('maths', { quadruple: action<(value: number) => Promise<number>>() })
  const adapter = fromRedux(port, {
    store: configureStore({ reducer: (): unknown => null }),
    actions: ({ dispatch }) => ({
      quadruple: async (value) => viaHelper(dispatch, await dispatch(double(value)).unwrap()),
    }),
  })
  expect(await createScope([adapter]).get(port).actions.quadruple(1)).toEqual(4)
})

test('RTK Query answers a query, and again after a mutation', async () => {
  let saved = 'old'
  const api = createApi({
    baseQuery: (text?: string) => ({ data: (saved = text ?? saved) }),
    tagTypes: ['note'],
    endpoints: (build) => ({
      note: build.query<string, number>({ query: () => undefined, providesTags: ['note'] }),
      save: build.mutation<string, string>({ query: (text) => text, invalidatesTags: ['note'] }),
    }),
  })
  const port = definePort('notes', {
    note: query<(id: number) => string>(),
    save: action<(text: string) => Promise<unknown>>(),
  })
  const { useNote } = createHooks(port)
  const adapter = fromRedux(port, {
    store: configureStore({
      reducer: { api: api.reducer },
      middleware: (getDefault) => getDefault().concat(api.middleware),
    }),
    queries: { note: rtkQuery(api.endpoints.note) },
    actions: { save: rtkMutation(api.endpoints.save) },
  })
  const { result, ports } = renderHookWithPorts(() => useNote(1).data, { adapters: [adapter] })
  await waitFor(() => expect(result.current).toEqual('old'))
  await act(async () => void (await ports.get(port).actions.save('new')))
  await waitFor(() => expect(result.current).toEqual('new'))
})
