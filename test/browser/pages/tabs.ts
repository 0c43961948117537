import { del, get, set } from 'idb-keyval'
import { authPort, jwtAuth } from 'stateport/auth/core'
import { cartPort, memoryCart, persistCart } from 'stateport/cart/core'
import { createScope } from 'stateport/core'
import { showCart } from '../../../stories/plainCart'
import { httpApi } from '../../../stories/shop/backends/api'

const query = new URLSearchParams(location.search)
const storage = { localStorage, IndexedDB: { getItem: get, setItem: set, removeItem: del } }[
  query.get('storage')
]
const run = (adapter, port) => createScope([adapter]).get(port)

if (query.has('cart')) window.cart = run(persistCart(memoryCart(), { storage }), cartPort)
else if (query.has('auth'))
  window.auth = run(jwtAuth({ api: httpApi(`/api/${query.get('auth')}`).auth, storage }), authPort)
else showCart(document.body)
