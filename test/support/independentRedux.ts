// A cart that shares no rule with the library's.
import { configureStore, createSlice } from '@reduxjs/toolkit'
import { cartPort } from 'stateport/cart/core'
import { fromRedux } from 'stateport/redux'

const idle = { currency: 'USD', isLoading: false, isPending: false }
const asError = (message) => (message ? { code: 'refused', message } : null)

// Normalised, as Redux Toolkit suggests: an order of skus, and an entity for each.
export function independentRedux() {
  const sku = (p) => (p.variant ? `${p.id}:${p.variant}` : `${p.id}`)
  const count = (text, least) => {
    const n = String(text).trim() === '' ? NaN : Number(text)
    if (!Number.isInteger(n) || n < least) throw new Error('bad quantity')
    return n
  }
  const put = (basket, product, qty) => {
    if (!Number.isInteger(product.price) || (product.currency ?? 'USD') !== 'USD')
      throw new Error('bad price')
    if (qty > product.stock) throw new Error('no stock')
    const id = sku(product)
    if (qty <= 0) return drop(basket, id)
    if (!basket.order.includes(id)) basket.order.push(id)
    basket.entities[id] = { product, qty }
  }
  const drop = (basket, id) => void (basket.order = basket.order.filter((other) => other !== id))
  const held = (basket, id) => (basket.order.includes(id) ? basket.entities[id].qty : 0)
  const adjust = (basket, id, qty) => {
    if (!held(basket, id)) throw new Error('no such line')
    put(basket, basket.entities[id].product, qty)
  }
  const edits = {
    addItem: (b, p, n = 1) => put(b, p, held(b, sku(p)) + count(n, 1)),
    setQuantity: (b, id, n) => adjust(b, id, count(n, 0)),
    incrementItem: (b, id, n = 1) => adjust(b, id, held(b, id) + count(n, 1)),
    decrementItem: (b, id, n = 1) => adjust(b, id, held(b, id) - count(n, 1)),
    removeItem: drop,
    clearCart: (b) => void (b.order = []),
    loadCart(b, lines, { merge } = {}) {
      if (!merge) b.order = []
      for (const { product, quantity } of lines) {
        const wanted = held(b, sku(product)) + count(quantity, 1)
        put(b, product, merge ? Math.min(wanted, product.stock ?? wanted) : wanted)
      }
    },
  }
  const { reducer, actions } = createSlice({
    name: 'basket',
    initialState: { order: [], entities: {}, problem: '' },
    reducers: {
      edited(basket, { payload: [name, ...args] }) {
        edits[name](basket, ...args)
        basket.problem = ''
      },
      failed: (basket, { payload }) => void (basket.problem = payload),
    },
  })
  const thunk = (payload) => async (dispatch) => {
    try {
      return !!dispatch(actions.edited(payload))
    } catch (error) {
      return !dispatch(actions.failed(error.message))
    }
  }
  return fromRedux(cartPort, {
    store: configureStore({ reducer }),
    select: ({ order, entities, problem }) => ({
      ...idle,
      lines: order.map((key) => ({
        key,
        product: entities[key].product,
        quantity: entities[key].qty,
      })),
      error: asError(problem),
    }),
    actions: ({ dispatch }) =>
      Object.fromEntries(
        Object.keys(edits).map((name) => [name, (...args) => dispatch(thunk([name, ...args]))]),
      ),
  })
}
