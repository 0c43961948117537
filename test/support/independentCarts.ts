// Two carts written from the docs alone. They share nothing with the library's rules or each other.
import { configureStore, createSlice } from '@reduxjs/toolkit'
import { cartPort } from 'stateport/cart/core'
import { fromRedux } from 'stateport/redux'
import { fromZustand } from 'stateport/zustand'
import { createStore } from 'zustand'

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

// A Map in insertion order. Each action proposes a new one, which is checked as a whole.
export function independentZustand() {
  const store = createStore((set, get) => {
    const whole = (value, min) => (/^\s*\d+\s*$/.test(value) && +value >= min ? +value : NaN)
    const propose = async (edit) => {
      const items = new Map(get().items)
      edit(items)
      const isValid = [...items.values()].every(
        ([item, units]) =>
          item &&
          item.price % 1 === 0 &&
          [undefined, 'USD'].includes(item.currency) &&
          units <= (item.stock ?? Infinity),
      )
      set(
        isValid
          ? { items: new Map([...items].filter(([, [, units]]) => units > 0)), why: '' }
          : { why: 'no' },
      )
      return isValid
    }
    const bump = (items, item, units, cap = Infinity) => {
      const key = [item.id, item.variant].filter(Boolean).join(':')
      items.set(key, [item, Math.min(cap, (items.get(key)?.[1] ?? 0) + whole(units, 1))])
    }
    const resize = (key, to) =>
      propose((items) => items.set(key, [items.get(key)?.[0], to(items.get(key)?.[1])]))
    return {
      items: new Map(),
      why: '',
      api: {
        addItem: (item, units = 1) => propose((items) => bump(items, item, units)),
        setQuantity: (key, units) => resize(key, () => whole(units, 0)),
        incrementItem: (key, by = 1) => resize(key, (units) => units + whole(by, 1)),
        decrementItem: (key, by = 1) => resize(key, (units) => units - whole(by, 1)),
        removeItem: (key) => propose((items) => items.delete(key)),
        clearCart: () => propose((items) => items.clear()),
        loadCart: (lines, options) =>
          propose((items) => {
            if (!options?.merge) items.clear()
            for (const line of lines)
              bump(
                items,
                line.product,
                line.quantity,
                options?.merge ? line.product.stock : undefined,
              )
          }),
      },
    }
  })
  return fromZustand(cartPort, {
    store,
    select: ({ items, why }) => ({
      ...idle,
      lines: [...items].map(([key, [product, quantity]]) => ({ key, product, quantity })),
      error: asError(why),
    }),
    actions: () => store.getState().api,
  })
}
