import { del, get, set } from 'idb-keyval'
import { authPort, jwtAuth } from 'stateport/auth/core'
import { cartPort, remoteCart } from 'stateport/cart/core'
import { createScope } from 'stateport/core'
import { httpApi } from '../../../stories/shop/backends/api'

const query = new URLSearchParams(location.search)
const api = httpApi(`/api/${query.get('visit')}`)
const storage = {
  localStorage,
  sessionStorage,
  'wrapped sessionStorage': {
    getItem: async (key) => sessionStorage.getItem(key),
    setItem: async (key, text) => sessionStorage.setItem(key, text),
    removeItem: async (key) => sessionStorage.removeItem(key),
  },
  IndexedDB: { getItem: get, setItem: set, removeItem: del },
}[query.get('storage')]
const timeout = Number(query.get('timeout')) || undefined

window.auth = createScope([jwtAuth({ api: api.auth, storage, timeout })]).get(authPort)

let cartScope
/** Replaces the cart, as a provider does when its key changes. */
window.openCart = () => {
  cartScope?.dispose()
  cartScope = createScope([remoteCart({ api: api.cart, initial: { currency: 'EUR' } })])
  window.cart = cartScope.get(cartPort)
}

let skipped = 0
const { now } = Date
Date.now = () => now() + skipped
/** Moves this tab's date on, as if the device had slept. */
window.wake = (later) => {
  skipped += later
  dispatchEvent(new Event('focus'))
}
