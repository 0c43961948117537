import { del, get, set } from 'idb-keyval'
import localForage from 'localforage'
import { authPort, jwtAuth } from 'stateport/auth/core'
import { cartPort, memoryCart, persistCart } from 'stateport/cart/core'
import { createScope } from 'stateport/core'
import { showCart } from '../../../stories/plainCart'
import { httpApi } from '../../../stories/shop/backends/api'

const query = new URLSearchParams(location.search)
const storage = {
  localStorage,
  localForage,
  IndexedDB: { getItem: get, setItem: set, removeItem: del },
}[query.get('storage')]
const delay = Number(query.get('delay'))
const run = (adapter, port) => createScope([adapter]).get(port)

if (query.has('cart')) window.cart = run(persistCart(memoryCart(), { storage, delay }), cartPort)
else if (query.has('auth'))
  window.auth = run(jwtAuth({ api: httpApi(`/api/${query.get('auth')}`).auth, storage }), authPort)
else showCart(document.body)
