// @vitest-environment node
import fc from 'fast-check'
import { contractProducts } from 'stateport/cart/contract'
import { cartPort, remoteCart } from 'stateport/cart/core'
import { createScope } from 'stateport/core'
import { expect, it, onTestFinished, vi } from 'vitest'
import { cartCall } from '../support/cartCalls'
import { deferred, expectPortError } from '../support/helpers'
import { startShop } from '../support/shopServer'

const [tea, mug] = contractProducts
const newApi = await startShop({ products: contractProducts })
const held = (lines) => lines.map(({ key, quantity }) => `${quantity} ${key}`)
const around = (api, wrap) =>
  Object.fromEntries(
    Object.entries(api).map(([name, call]) => [name, (...args) => wrap(() => call(...args), name)]),
  )

function connect(api, options?) {
  const scope = createScope([remoteCart({ api, ...options })])
  onTestFinished(scope.dispose)
  return scope.get(cartPort)
}

it("shows a change at once, then takes the server's price", async () => {
  const cart = connect(newApi().cart)
  const added = cart.actions.addItem({ ...tea, price: 1 })
  expect(cart.getState()).toMatchObject({ total: 1, isPending: true, isLoading: true })
  expect(await added).toBe(true)
  expect(cart.getState()).toMatchObject({ total: 450, isPending: false, isLoading: false })
})

it('rolls back a refused change alone, and says why', async () => {
  const { actions, getState } = connect(newApi().cart)
  const calls = [
    actions.addItem(tea),
    actions.addItem({ ...mug, stock: 99 }, 4),
    actions.addItem(tea),
  ]
  expect(held(getState().lines)).toEqual(['2 tea', '4 7'])
  expect(await Promise.all(calls)).toEqual([true, false, true])
  expect([held(getState().lines), getState().error.code]).toEqual([['2 tea'], 'out-of-stock'])
})

it('never lets a slow answer undo a newer change', async () => {
  const server = newApi().cart
  await server.addItem(mug, 1)
  const gate = deferred()
  const cart = connect(
    around(server, async (call) => (await Promise.all([call(), gate.promise]))[0]),
  )
  const calls = [cart.actions.addItem(tea), cart.actions.setQuantity('tea', 5)]
  const seen = new Set()
  cart.subscribe(() => seen.add(cart.getState().byKey.tea?.quantity))
  gate.resolve()
  await Promise.all(calls)
  expect([[...seen], held(cart.getState().lines)]).toEqual([[5], ['1 7', '5 tea']])
})

it.each([
  [{}, ['1 7', '1 tea']],
  [{ sendLoads: true }, ['3 tea']],
])('with %o, loaded lines and one more leave the server with %o', async (options, expected) => {
  const server = newApi().cart
  await server.addItem(mug, 1)
  const cart = connect(server, options)
  cart.load({ lines: [{ key: 'tea', product: tea, quantity: 2 }] })
  expect(cart.getState().count).toBe(2)
  await cart.actions.addItem(tea)
  expect([held(await server.get()), held(cart.getState().lines)]).toEqual([expected, expected])
})

it('reports a first read that fails, retries with back-off, and stops when disposed', async () => {
  vi.useFakeTimers()
  const get = vi.fn().mockRejectedValue(new Error('offline'))
  const scope = createScope([remoteCart({ api: { ...newApi().cart, get } })])
  await vi.advanceTimersByTimeAsync(3000)
  expect(get).toHaveBeenCalledTimes(3)
  expect(scope.get(cartPort).getState()).toMatchObject({
    isLoading: false,
    error: { message: 'offline' },
  })
  get.mockResolvedValue([{ product: tea, quantity: 1 }])
  await vi.advanceTimersByTimeAsync(4000)
  expect(scope.get(cartPort).getState()).toMatchObject({ count: 1, error: null })
  scope.dispose()
  expect(vi.getTimerCount()).toBe(0)
})

it('names a method that the api lacks', () => {
  expectPortError(
    () => remoteCart({ api: { ...newApi().cart, clearCart: undefined } }),
    'invalid-adapter',
    '"clearCart"',
  )
})

it('converges on the server under random delays, lost requests and lost answers', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(cartCall, fc.nat(3)), { maxLength: 10, size: 'max' }),
      fc.array(
        fc.tuple(fc.constantFrom('fine', 'fine', 'request lost', 'answer lost'), fc.nat(4)),
        { maxLength: 12, size: 'max' },
      ),
      async (calls, weather) => {
        const server = newApi().cart
        const pause = (ms) => ms && new Promise((resolve) => setTimeout(resolve, ms))
        const faults = [...weather]
        const cart = connect(
          around(server, async (call, name) => {
            const [fault, delay] = faults.shift() ?? []
            await pause(delay)
            // A failed read is retried after a second, which has a test of its own.
            if (name === 'get' || !fault || fault === 'fine') return call()
            if (fault === 'answer lost') await call()
            throw new Error(fault)
          }),
        )
        const results = []
        for (const [{ action, args }, delay] of calls) {
          results.push(cart.actions[action](...args))
          await pause(delay)
        }
        await Promise.all(results)
        const lines = await server.get()
        await expect
          .poll(cart.getState, { interval: 2 })
          .toMatchObject({ lines, isPending: false, isLoading: false })
      },
    ),
    { seed: 5, numRuns: 40 },
  ))
