import { configureStore } from '@reduxjs/toolkit'
import { act } from '@testing-library/react'
import fc from 'fast-check'
import { createScope, usePortEntry } from 'stateport'
import { AuthProvider, useAuth } from 'stateport/auth'
import { cartPort, CartProvider, defineCart, lineKey, memoryCart, useCart } from 'stateport/cart'
import { cartSlice, createCartSlice, reduxCart } from 'stateport/cart/redux'
import { renderHookWithPorts, renderWithPorts } from 'stateport/testing'
import { describe, expect, it } from 'vitest'
import { cartCall } from '../support/cartCalls'
import { expectPortError } from '../support/helpers'

const tea = { id: 'tea', name: 'Tea', price: 450 }
const newCart = (initial?) => createScope([memoryCart(initial)]).get(cartPort)
const many = (length) =>
  Array.from({ length }, (_, id) => ({ product: { ...tea, id }, quantity: 1 }))

it('holds its invariants over any sequence of actions', () =>
  fc.assert(
    fc.asyncProperty(fc.array(cartCall, { maxLength: 40, size: 'max' }), async (calls) => {
      const cart = newCart()
      for (const { action, args } of calls) {
        const before = cart.getState().lines
        const isAccepted = await cart.actions[action](...args)
        const { lines, count, total, isEmpty, byKey, error } = cart.getState()
        expect(error === null).toBe(isAccepted)
        if (!isAccepted) expect(lines).toBe(before)
        for (const { key, product, quantity } of lines) {
          expect(key).toBe(lineKey(product))
          expect(
            Number.isInteger(quantity) && quantity > 0 && quantity <= (product.stock ?? Infinity),
          ).toBe(true)
        }
        const units = lines.flatMap(({ product, quantity }) => Array(quantity).fill(product.price))
        expect([count, total, isEmpty]).toEqual([
          units.length,
          units.reduce((a, b) => a + b, 0),
          !units.length,
        ])
        expect(Object.values(byKey)).toHaveLength(lines.length)
      }
    }),
    { seed: 3 },
  ))

describe('a refusal', () => {
  it.each([
    [{ ...tea, price: 19.99 }, 'invalid-price', 'integers such as 1999'],
    [{ ...tea, price: -1 }, 'invalid-price', 'Tea'],
    [{ ...tea, price: '450' }, 'invalid-price', 'Tea'],
    [{ ...tea, currency: 'EUR' }, 'wrong-currency', 'EUR, but the cart is in USD'],
    [{ ...tea, stock: 0 }, 'out-of-stock', 'sold out'],
    [{ ...tea, stock: -1 }, 'invalid-product', 'stock'],
    [{ name: 'Tea', price: 1 }, 'invalid-product', 'id'],
    [null, 'invalid-product', 'id'],
  ])('names what is wrong with %o', async (product, code, words) => {
    const cart = newCart()
    expect(await cart.actions.addItem(product)).toBe(false)
    expect(cart.getState()).toMatchObject({
      lines: [],
      error: { code, message: expect.stringContaining(words) },
    })
  })

  it('meets the line after the 10,000th', async () => {
    const cart = newCart()
    expect(await cart.actions.loadCart(many(10_000))).toBe(true)
    expect(await cart.actions.addItem(tea)).toBe(false)
    expect(cart.getState()).toMatchObject({ count: 10_000, error: { code: 'too-many-lines' } })
    expect(await cart.actions.incrementItem('0')).toBe(true)
  })

  it('meets a total that is not a safe integer', async () => {
    const cart = newCart()
    expect(await cart.actions.addItem({ ...tea, price: Number.MAX_SAFE_INTEGER })).toBe(true)
    expect(await cart.actions.addItem({ ...tea, id: 'more', price: 1 })).toBe(false)
    expect(cart.getState()).toMatchObject({
      total: Number.MAX_SAFE_INTEGER,
      error: { code: 'too-large' },
    })
  })

  it('is an error when bad lines are given or loaded', () => {
    const line = { key: 'tea', product: tea, quantity: 1 }
    expectPortError(() => memoryCart({ lines: [line, line] }), 'invalid-lines', '"cart"', '"tea"')
    expectPortError(() => newCart().load({ lines: [{ ...line, quantity: 0 }] }), 'invalid-quantity')
    expectPortError(() => newCart().load({ currency: 'euro' }), 'invalid-currency')
  })
})

it('gives different products different keys, and one product one key', () => {
  const products = [
    { id: 'a:b' },
    { id: 'a', variant: 'b' },
    { id: 'a', variant: 'b=c' },
    { id: 'a', variant: { b: 'c' } },
  ]
  expect(new Set(products.map(lineKey)).size).toBe(4)
  expect(lineKey({ id: 1, variant: { a: 1, b: 2 } })).toBe(
    lineKey({ id: '1', variant: { b: 2, a: 1 } }),
  )
})

it('takes any text as an id, keeps other properties, and updates at once', () => {
  const { result } = renderHookWithPorts(
    () => [useCart(), usePortEntry(cartPort, 'byKey', '__proto__')],
    {
      adapters: [memoryCart()],
    },
  )
  const product = { ...tea, id: '__proto__', image: 'tea.png', currency: 'usd' }
  act(() => void result.current[0].addItem(product))
  expect(result.current[1]).toEqual({ key: '__proto__', product, quantity: 1 })
})

it('runs a second cart beside the first, in one Redux store', async () => {
  const wishlist = defineCart('wishlist')
  const store = configureStore({
    reducer: { cart: cartSlice.reducer, saved: createCartSlice('wishlist').reducer },
  })
  const { result } = renderHookWithPorts(() => [useCart(), wishlist.useCart()], {
    adapters: [
      reduxCart({ store }),
      reduxCart({ store, port: wishlist.port, select: (root) => root.saved }),
    ],
  })
  await act(() => result.current[1].addItem(tea))
  act(() => void store.dispatch(cartSlice.actions.addItem(tea, 3)))
  expect(result.current.map(({ count }) => count)).toEqual([3, 1])
  await act(() => result.current[0].clearCart(new MouseEvent('click')))
  expect(result.current[0].isEmpty).toBe(true)
})

it('derives from the props of CartProvider and AuthProvider', () => {
  const Summary = () => `${useCart().total} ${useAuth().isAuthenticated}`
  const { container } = renderWithPorts(
    <AuthProvider status="authenticated" user={{ id: 'a', roles: [] }}>
      <CartProvider lines={[{ key: 'tea', product: tea, quantity: 2 }]}>
        <Summary />
      </CartProvider>
    </AuthProvider>,
  )
  expect(container).toHaveTextContent('900 true')
})
