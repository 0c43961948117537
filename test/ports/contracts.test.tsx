import { configureStore } from '@reduxjs/toolkit'
import { authContract } from 'stateport/auth/contract'
import { jwtAuth, memoryAuth } from 'stateport/auth/core'
import { authSlice, reduxAuth } from 'stateport/auth/redux'
import { cartContract, contractProducts } from 'stateport/cart/contract'
import { memoryCart, persistCart, remoteCart } from 'stateport/cart/core'
import { cartSlice, reduxCart } from 'stateport/cart/redux'
import { contractCases } from 'stateport/contract'
import { migrate } from 'stateport/migrate'
import { memoryStorage } from 'stateport/persist'
import { timezoneContract } from 'stateport/timezone/contract'
import { memoryTimezone } from 'stateport/timezone/core'
import { reduxTimezone, timezoneSlice } from 'stateport/timezone/redux'
import { describe, it } from 'vitest'
import { zustandCart } from '../../stories/shop/backends/zustandCart'
import { accounts, customer } from '../../stories/shop/data'
import { independentRedux } from '../support/independentRedux'
import { wrapperFor } from '../support/reduxTodos'
import { startShop } from '../support/shopServer'

const newApi = await startShop({ products: contractProducts })
const onRedux = (adapter) => {
  const reducer = {
    cart: cartSlice.reducer,
    auth: authSlice.reducer,
    timezone: timezoneSlice.reducer,
  }
  return { adapters: [adapter], wrapper: wrapperFor(configureStore({ reducer })) }
}
const auth = authContract({
  valid: customer.credentials,
  invalid: { ...customer.credentials, password: 'no' },
})

describe.each([
  ['memoryTimezone', timezoneContract, () => memoryTimezone()],
  ['reduxTimezone', timezoneContract, () => onRedux(reduxTimezone())],
  ['memoryCart', cartContract, () => memoryCart()],
  ['reduxCart', cartContract, () => onRedux(reduxCart())],
  ['persistCart', cartContract, () => persistCart(memoryCart(), { storage: memoryStorage() })],
  ['remoteCart', cartContract, () => remoteCart({ api: newApi().cart })],
  [
    'a cart in migration',
    cartContract,
    () => onRedux(migrate({ from: reduxCart(), to: memoryCart(), stage: 'live', once: [] })),
  ],
  ['an independent Redux cart', cartContract, independentRedux],
  ['an independent Zustand cart', cartContract, () => zustandCart('USD')],
  ['memoryAuth', auth, () => memoryAuth({}, { accounts })],
  ['jwtAuth', auth, () => jwtAuth({ api: newApi().auth })],
  ['jwtAuth with storage', auth, () => jwtAuth({ api: newApi().auth, storage: memoryStorage() })],
  ['reduxAuth', auth, () => onRedux(reduxAuth({ api: newApi().auth }))],
])('%s', (_, contract, backend) => {
  for (const { name, run } of contractCases(contract, backend)) it(name, run)
})
