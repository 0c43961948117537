import { configureStore } from '@reduxjs/toolkit'
import { act } from '@testing-library/react'
import fc from 'fast-check'
import { usePortEntry } from 'stateport'
import {
  cartPort,
  lineKey,
  memoryCart,
  persistCart,
  remoteCart,
  useCart,
  validateCart,
} from 'stateport/cart'
import { cartSlice, reduxCart } from 'stateport/cart/redux'
import { createScope } from 'stateport/core'
import { memoryStorage } from 'stateport/persist'
import { renderHookWithPorts } from 'stateport/testing'
import { describe, expect, it, vi } from 'vitest'
// Written by `persistCart` when a nested object stood as "[object Object]" in a key.
import stored from './cartVariants.stored.json'

const mug = (variant, price = 1000) => ({ id: 'mug', name: 'Mug', price, variant })
const small = mug([{ key: 'size', value: 'S' }])
const large = mug([{ key: 'size', value: 'L' }], 1500)
const shortKey = 'mug:0=[object Object]'
const { lines: storedLines } = stored.state
const viaJson = (value) => JSON.parse(JSON.stringify(value))

async function open(adapter) {
  const cart = createScope([adapter]).get(cartPort)
  await vi.waitFor(() => expect(cart.getState().isLoading).toBe(false))
  return cart
}

function storageWith(lines) {
  const storage = memoryStorage()
  storage.setItem(
    'stateport:cart',
    JSON.stringify({ ...stored, state: { ...stored.state, lines } }),
  )
  return storage
}

function apiWith(lines) {
  const server = createScope([memoryCart({ lines })]).get(cartPort)
  const get = async () => viaJson(server.getState().lines)
  const api = { get }
  for (const [name, action] of Object.entries(server.actions)) {
    api[name] = (...args) => action(...viaJson(args)).then(get)
  }
  return api
}

function storeWith(lines) {
  const preloadedState = { cart: { ...cartSlice.getInitialState(), lines } }
  return configureStore({ reducer: { cart: cartSlice.reducer }, preloadedState })
}

describe.each([
  ['memoryCart', (lines) => memoryCart({ lines })],
  ['reduxCart', (lines) => reduxCart({ store: storeWith(lines) })],
  ['persistCart', (lines) => persistCart(memoryCart(), { storage: storageWith(lines) })],
  ['remoteCart', (lines) => remoteCart({ api: apiWith(lines) })],
])('%s', (_, adapterWith) => {
  it('gives each list of options its own line', async () => {
    const cart = await open(adapterWith([]))
    await cart.actions.addItem(small)
    await cart.actions.addItem(large)
    expect(cart.getState()).toMatchObject({
      lines: [{ key: lineKey(small) }, { key: lineKey(large) }],
      total: 2500,
    })
  })

  it('opens a stored cart whole, with its keys', async () => {
    const cart = await open(adapterWith(storedLines))
    expect(cart.getState().lines).toEqual(storedLines)
    expect(Object.values(cart.getState().byKey)).toEqual(storedLines)
  })

  it("finds a stored line by its short key, and by its product's key", async () => {
    const cart = await open(adapterWith([storedLines[0]]))
    await cart.actions.addItem(large)
    await cart.actions.addItem(small)
    await cart.actions.incrementItem(shortKey)
    await cart.actions.incrementItem(lineKey(small))
    await cart.actions.loadCart([{ product: small, quantity: 1 }], { merge: true })
    expect(cart.getState().lines).toEqual([
      { key: shortKey, product: small, quantity: 5 },
      { key: lineKey(large), product: large, quantity: 1 },
    ])
    await cart.actions.removeItem(lineKey(small))
    expect(cart.getState().total).toBe(1500)
  })

  it('keeps two variants apart when both are loaded under one short key', async () => {
    const cart = await open(adapterWith([]))
    await cart.actions.loadCart(
      [small, large].map((product) => ({ key: shortKey, product, quantity: 1 })),
    )
    expect(cart.getState().lines.map(({ key }) => key)).toEqual([shortKey, lineKey(large)])
  })
})

it("shows a stored line to a component that asks by its product's key", () => {
  const { result } = renderHookWithPorts(
    () => ({ cart: useCart(), line: usePortEntry(cartPort, 'byKey', lineKey(small)) }),
    { adapters: [memoryCart({ lines: storedLines })] },
  )
  act(() => void result.current.cart.addItem(small))
  expect(result.current.line).toMatchObject({ key: shortKey, quantity: 2 })
})

it('gives a variant with no nested object the key that was stored for it', () => {
  const flat = storedLines.filter(({ key }) => !key.includes('[object'))
  expect(flat).toHaveLength(6)
  expect(flat.map(({ product }) => lineKey(product))).toEqual(flat.map(({ key }) => key))
})

it.each([
  [{ print: { text: 'a' } }, { print: { text: 'b' } }],
  [{ print: [{ text: 'a' }] }, { print: [{ text: 'b' }] }],
  [{ a: { b: 1 }, c: 2 }, { a: { b: 1, c: 2 } }],
  [{ a: { b: 1 } }, { a: '\\(b=1\\)' }],
  [{ a: Object.create(null) }, { a: { b: 1 } }],
  [new Date(0), new Date(1)],
  [{ day: new Date(0) }, { day: new Date(1) }],
])('tells %o from %o, also once they are stored', (...variants) => {
  const keys = variants.map((variant) => lineKey(mug(variant)))
  expect(keys[0]).not.toBe(keys[1])
  expect(variants.map((variant) => lineKey(viaJson(mug(variant))))).toEqual(keys)
})

it('gives lists of options one key exactly when they are equal', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a\\:=()'), maxLength: 2 })
  const options = fc.array(fc.record({ key: text, value: text }), { maxLength: 2 })
  fc.assert(
    fc.property(options, options, (first, second) => {
      const reordered = first.map(({ key, value }) => ({ value, key }))
      expect(lineKey(mug(reordered))).toBe(lineKey(mug(first)))
      expect(lineKey(mug(first)) === lineKey(mug(second))).toBe(
        JSON.stringify(first) === JSON.stringify(second),
      )
    }),
    { seed: 1, numRuns: 500 },
  )
})

const circular = {}
circular.self = circular

it.each([
  ['a Map', new Map([['size', 'L']])],
  ['a Set', { extras: new Set(['lid']) }],
  ['a File', { photo: new File([], 'a.png') }],
  ['itself', circular],
])('refuses a variant that holds %s', async (words, variant) => {
  const cart = await open(memoryCart())
  expect(await cart.actions.addItem(mug(variant))).toBe(false)
  expect(cart.getState().error).toEqual({
    code: 'invalid-product',
    message: expect.stringContaining(`cannot hold ${words}`),
  })
})

it('checks a stored line against its own variant', () => {
  expect(validateCart([storedLines[0]], [small, large])).toEqual({
    lines: [storedLines[0]],
    removed: [],
    reduced: [],
    repriced: [],
  })
})
