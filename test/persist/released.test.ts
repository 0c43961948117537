// @vitest-environment node
import { authPort, jwtAuth } from 'stateport/auth/core'
import { cartPort, fromUseShoppingCart, memoryCart, persistCart } from 'stateport/cart/core'
import { createScope } from 'stateport/core'
import { memoryStorage } from 'stateport/persist'
import superjson from 'superjson'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
// Each entry is the whole of a storage, as the first release wrote it.
import released from '../fixtures/storage-1.json'
import { nextTask } from '../support/helpers'
import { stateIn } from '../support/storages'
import { openFields } from './support'

function run(adapter, port) {
  const scope = createScope([adapter])
  onTestFinished(scope.dispose)
  return scope.get(port)
}

describe.each([
  ['without', undefined],
  ['with', superjson],
])('%s a transformer', (_, transformer) => {
  it('fields open whole, and are not rewritten', () => {
    const storage = memoryStorage(released.fields)
    const defaults = {
      text: '',
      count: 0,
      list: [],
      settings: {},
      choice: null,
      cleared: 'x',
      ratio: 0,
      point: null,
    }
    const tab = openFields(defaults, storage, { storageKey: 'fields', version: 3, transformer })
    expect(tab.getState()).toStrictEqual({
      text: 'Café "☕"\n',
      count: -1.5,
      list: [1, [null], { a: true }],
      settings: { theme: 'dark' },
      choice: ['a'],
      cleared: undefined,
      ratio: null,
      point: { x: 1, y: 2 },
    })
    expect([tab.errors, storage.getItem('fields')]).toEqual([[], released.fields.fields])
  })

  it('a cart opens whole, and each product still finds its line', () => {
    const storage = memoryStorage(released.cart)
    const { lines, currency } = stateIn(storage, 'stateport:cart')
    const cart = run(persistCart(memoryCart(), { storage, transformer }), cartPort)
    expect(cart.getState()).toMatchObject({ lines, currency, count: 16 })
    for (const { product } of lines) cart.actions.addItem(product)
    const reopened = run(persistCart(memoryCart(), { storage, transformer }), cartPort)
    expect(reopened.getState().lines).toEqual(lines.map((line) => ({ ...line, quantity: 3 })))
  })
})

it("an import's mark still keeps the next user from importing", () => {
  const storage = memoryStorage(released.imported)
  const countOf = (storageKey) =>
    run(
      persistCart(memoryCart(), { storage, storageKey, legacy: [fromUseShoppingCart()] }),
      cartPort,
    ).getState().count
  expect([countOf('cart:ada'), countOf('cart:zoe')]).toEqual([3, 0])
})

it('a token opens with its clock, on a device that is two hours fast', async () => {
  vi.useFakeTimers({ now: 1797811200000, toFake: ['Date'] })
  const auth = run(
    jwtAuth({ storage: memoryStorage(released.token), api: { login: vi.fn() } }),
    authPort,
  )
  await nextTask()
  expect(auth.getState()).toMatchObject({ status: 'authenticated', user: { id: 'ada' } })
})
