// @vitest-environment node
import fc from 'fast-check'
import { readFileSync } from 'node:fs'
import {
  cartPort,
  fromReactUseCart,
  fromUseShoppingCart,
  memoryCart,
  persistCart,
} from 'stateport/cart/core'
import { createScope } from 'stateport/core'
import { memoryStorage } from 'stateport/persist'
import { describe, expect, it, vi } from 'vitest'
import legacyCarts from '../fixtures/legacy-carts.json'
import { nextTask } from '../support/helpers'
import { envelope, slowStorage, stateIn } from '../support/storages'

const KEY = 'stateport:cart'
const product = (id) => ({ id, name: id, price: 100 })
const line = (id, quantity = 1) => ({ key: id, product: product(id), quantity })
const held = ({ lines }) => lines.map(({ key, quantity }) => `${quantity} ${key}`)

function open(storage, options?, initial?) {
  const errors = []
  const scope = createScope([
    persistCart(memoryCart(initial), {
      storage,
      onError: (error) => errors.push(error),
      ...options,
    }),
  ])
  return { ...scope.get(cartPort), errors, close: scope.dispose }
}

it('opens a cart stored in format 1', () => {
  const cart = open(memoryStorage({ [KEY]: readFileSync('test/fixtures/format-1.json', 'utf8') }))
  expect(cart.getState()).toMatchObject({ count: 3, total: 2199, currency: 'EUR' })
  expect([cart.getState().byKey['mug:blue'].product.image, cart.errors]).toEqual(['/mug.png', []])
})

it('keeps the stored items and those added while it was loading', async () => {
  const {
    storage,
    disk,
    open: answer,
  } = slowStorage({ [KEY]: envelope({ lines: [line('tea', 2), line('mug')] }) })
  const cart = open(storage)
  cart.actions.addItem(product('tea'))
  cart.actions.addItem(product('pot'))
  expect(cart.getState().isLoading).toBe(true)
  answer()
  await nextTask()
  expect(cart.getState().isLoading).toBe(false)
  for (const state of [cart.getState(), stateIn(disk, KEY)])
    expect(held(state)).toEqual(['3 tea', '1 mug', '1 pot'])
})

it('joins the changes of a tab that has not heard of the other yet', () => {
  const disk = memoryStorage({ [KEY]: envelope({ lines: [line('old')] }) })
  const [a, b] = [open(disk), open({ ...disk, subscribe: undefined })]
  a.actions.addItem(product('x'))
  a.actions.removeItem('old')
  b.actions.addItem(product('y'))
  for (const tab of [a, b]) expect(held(tab.getState())).toEqual(['1 x', '1 y'])
})

it('loads the good lines, and reports and keeps the rest', () => {
  const lines = [
    line('a'),
    null,
    { ...line('b'), quantity: -1 },
    { product: product('c'), quantity: ' 2 ' },
    line('a'),
  ]
  const text = envelope({ lines })
  const storage = memoryStorage({ [KEY]: text })
  const cart = open(storage)
  expect(held(cart.getState())).toEqual(['2 a', '2 c'])
  expect(cart.errors).toMatchObject([{ message: expect.stringContaining('lines.1, lines.2') }])
  expect(storage.getItem(`${KEY}:unreadable`)).toBe(text)
})

it('writes nothing over bad lines until there is room for their copy, and counts the rest once', () => {
  const text = envelope({ lines: [line('a', 2), null] })
  const disk = memoryStorage({ [KEY]: text })
  let isFull = true
  const cart = open({
    ...disk,
    setItem(key, value) {
      if (isFull && key !== KEY) throw new Error('Quota exceeded')
      disk.setItem(key, value)
    },
  })
  cart.actions.addItem(product('a'))
  expect([held(cart.getState()), disk.getItem(KEY)]).toEqual([['3 a'], text])
  expect(new Set(cart.errors.map(({ code }) => code))).toEqual(new Set(['storage-failed']))
  isFull = false
  cart.actions.addItem(product('b'))
  expect([held(stateIn(disk, KEY)), disk.getItem(`${KEY}:unreadable`)]).toEqual([
    ['3 a', '1 b'],
    text,
  ])
  expect(cart.errors.at(-1).code).toBe('unreadable')
})

it.each([null, 'a', { length: 1 }])('reports lines that are not a list: %j', (lines) => {
  const cart = open(memoryStorage({ [KEY]: envelope({ lines, currency: 'USD' }) }))
  expect([cart.getState().lines, cart.errors]).toMatchObject([
    [],
    [{ message: expect.stringContaining('unreadable at lines,') }],
  ])
})

it.each([
  [3, ['3 a']],
  [9, ['4 a']],
])('holds the sum of two tabs to a stock of %i', (stock, expected) => {
  const disk = memoryStorage()
  const [a, b] = [open(disk), open({ ...disk, subscribe: undefined })]
  for (const tab of [a, b]) tab.actions.addItem({ ...product('a'), stock }, 2)
  expect(held(stateIn(disk, KEY))).toEqual(expected)
})

it('never shows stored prices in another currency', async () => {
  const euros = (lines) => ({ [KEY]: envelope({ lines, currency: 'EUR' }) })
  expect(open(memoryStorage(euros([line('a')]))).getState().currency).toBe('EUR')
  expect(open(memoryStorage(euros([]))).getState().currency).toBe('USD')
  const { storage, disk, open: answer } = slowStorage(euros([line('a')]))
  const cart = open(storage)
  cart.actions.addItem(product('b'))
  answer()
  await nextTask()
  expect([held(cart.getState()), held(stateIn(disk, `${KEY}:unreadable`))]).toEqual([
    ['1 b'],
    ['1 a'],
  ])
})

describe("another library's cart", () => {
  const legacy = [fromUseShoppingCart(), fromReactUseCart({ currency: 'EUR', unit: 'minor' })]

  it.each(Object.entries(legacyCarts))(
    'is imported once from %s, which is left alone',
    (key, text) => {
      const storage = memoryStorage({ [key]: `\ufeff${text}\n` })
      const cart = open(storage, { legacy })
      expect(cart.getState()).toMatchObject({ count: 3, total: 2199, currency: 'EUR' })
      expect(cart.getState().byKey.mug.product).toMatchObject({
        name: 'Café mug',
        image: '/mug.png',
      })
      expect(open(storage, { legacy, storageKey: 'another user' }).getState().count).toBe(0)
      expect(open(storage).getState().count).toBe(3)
      cart.actions.clearCart()
      expect([
        open(storage, { legacy }).getState().count,
        storage.getItem(key),
        cart.errors,
      ]).toEqual([0, `\ufeff${text}\n`, []])
    },
  )

  it('has major units converted exactly, and a fraction of a cent reported', () => {
    const items = [19.99, '1.10', 0.005].map((price, id) => ({ id, price, quantity: 1 }))
    const cart = open(memoryStorage({ 'react-use-cart': JSON.stringify({ items }) }), {
      legacy: [fromReactUseCart({ currency: 'EUR', unit: 'major' })],
    })
    expect([cart.getState().total, cart.errors.length]).toEqual([2109, 1])
  })

  it("is told from the app's own redux-persist store, and reported when damaged", () => {
    expect(open(memoryStorage({ 'persist:root': '{"theme":"1"}' }), { legacy }).errors).toEqual([])
    expect(
      open(memoryStorage({ 'react-use-cart': '{"items":[' }), { legacy }).errors,
    ).toMatchObject([{ code: 'unreadable' }])
  })
})

it('loses nothing under storage that fails, stalls and reorders', () =>
  fc.assert(
    fc.asyncProperty(
      fc.scheduler(),
      fc.array(fc.constantFrom('old', 'a', 'b', 'step', 'step', 'step', 'notify'), {
        maxLength: 30,
        size: 'max',
      }),
      fc.array(fc.constantFrom('fine', 'fine', 'fails', 'lands, then fails'), {
        maxLength: 20,
        size: 'max',
      }),
      async (scheduler, steps, weather) => {
        const disk = memoryStorage({
          [KEY]: envelope({ lines: [line('old', 5)], currency: 'USD' }),
        })
        const faults = [...weather]
        // Real writes from two tabs do not carry the same text and the same millisecond.
        let now = 0
        vi.spyOn(Date, 'now').mockImplementation(() => now++)
        const unreliable =
          (method) =>
          async (...args) => {
            await scheduler.schedule(Promise.resolve())
            const fault = faults.shift() ?? 'fine'
            const result = fault !== 'fails' && disk[method](...args)
            await scheduler.schedule(Promise.resolve())
            if (fault !== 'fine') throw new Error(fault)
            return result
          }
        let notify
        const storage = {
          getItem: unreliable('getItem'),
          setItem: unreliable('setItem'),
          subscribe: (_, listener) => ((notify = listener), () => {}),
        }
        // Two instances on one storage, whose operations the scheduler interleaves.
        const tabs = [open(storage), open(storage)]
        const expected = { old: 5 }
        const quantities = ({ lines }) =>
          Object.fromEntries(lines.map(({ key, quantity }) => [key, quantity]))
        for (const [at, step] of steps.entries()) {
          if (step === 'notify') notify()
          else if (step === 'step') await (scheduler.count() && scheduler.waitNext(1))
          else {
            tabs[at % 2].actions.addItem(product(step))
            expected[step] = (expected[step] ?? 0) + 1
          }
          expect(quantities(stateIn(disk, KEY)).old).toBeGreaterThanOrEqual(5)
        }
        await scheduler.waitIdle()
        faults.length = 0
        for (const tab of tabs) tab.close()
        await scheduler.waitIdle()
        const final = quantities(stateIn(disk, KEY))
        for (const key in expected) expect(final[key]).toBeGreaterThanOrEqual(expected[key])
        // Only a write that lands and yet reports failure can be counted twice.
        if (!weather.includes('lands, then fails')) expect(final).toEqual(expected)
      },
    ),
    { seed: 11, numRuns: 300 },
  ))
