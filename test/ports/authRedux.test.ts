// @vitest-environment node
import { combineSlices, configureStore } from '@reduxjs/toolkit'
import { authSlice, reduxAuth } from 'stateport/auth/redux'
import { memoryStorage } from 'stateport/persist'
import { describe, expect, it } from 'vitest'
import { customer } from '../../stories/shop/data'
import { run, tokenFor } from '../support/sessions'
import { startShop } from '../support/shopServer'

const newShop = await startShop()
const signedOut = { status: 'anonymous', user: null, token: null, isPending: false, error: null }

function open(options, resetTo?) {
  const reducer = combineSlices(authSlice)
  const store = configureStore({
    reducer: (state, action) => reducer(action.type === 'reset' ? resetTo : state, action),
  })
  const auth = run(reduxAuth({ api: newShop().auth, store, ...options }))
  return { ...auth, store, reset: () => store.dispatch({ type: 'reset' }) }
}

describe.each([
  ['undefined', undefined],
  ['a copy of the first state', { auth: { ...authSlice.getInitialState() } }],
])('a root state that is reset to %s', (_, resetTo) => {
  it('is anonymous after a sign-out, each time', async () => {
    const { actions, store, reset } = open({}, resetTo)
    for (let round = 0; round < 2; round++) {
      expect(await actions.login(customer.credentials)).toBe(true)
      actions.logout()
      reset()
      expect(store.getState().auth).toEqual(signedOut)
    }
  })

  it('ends a session that was not signed out', async () => {
    const storage = memoryStorage()
    const { actions, store, reset } = open({ storage }, resetTo)
    await actions.login(customer.credentials)
    reset()
    expect([store.getState().auth, storage.getItem('stateport:token')]).toEqual([signedOut, null])
  })

  it('is anonymous when a listener resets it during the sign-out', async () => {
    const { actions, store, reset } = open({}, resetTo)
    await actions.login(customer.credentials)
    const unsubscribe = store.subscribe(() => {
      unsubscribe()
      reset()
    })
    actions.logout()
    expect(store.getState().auth).toEqual(signedOut)
  })

  it('goes on looking for an earlier session', async () => {
    const api = newShop().auth
    await api.login(customer.credentials)
    const { getState, reset } = open({ api }, resetTo)
    reset()
    expect(getState().status).toBe('loading')
    await expect.poll(getState, { timeout: 5000 }).toMatchObject({ user: customer.user })
  })
})

it("stays 'loading' when a story loads that", () => {
  const { load, getState, store } = open({ storage: memoryStorage() })
  load({ status: 'loading' })
  store.dispatch({ type: 'other' })
  expect(getState().status).toBe('loading')
})

it("keeps the slice's user object until the user changes", () => {
  const claims = ({ sub, roles }) => ({ id: sub, roles, team: { id: 1 } })
  const { actions, store } = open({ storage: memoryStorage(), claims })
  const [first, renewed, promoted] = [[], [], ['admin']].map((roles, jti) => {
    actions.setToken(tokenFor('a', Date.now(), { roles, jti }))
    return store.getState().auth.user
  })
  expect(renewed).toBe(first)
  expect(promoted.roles).toEqual(['admin'])
})
