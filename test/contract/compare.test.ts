// @vitest-environment node
import fc from 'fast-check'
import { fromHook } from 'stateport'
import { authPort, memoryAuth } from 'stateport/auth/core'
import { cartContract } from 'stateport/cart/contract'
import { cartPort, lineKey, memoryCart } from 'stateport/cart/core'
import { compareAdapters, contractCases, defineContract } from 'stateport/contract'
import { createScope, fixed, fromStore, memory, override } from 'stateport/core'
import { describe, expect, it } from 'vitest'
import { zustandCart } from '../../stories/shop/backends/zustandCart'
import { cartArguments } from '../support/cartCalls'
import { expectPortError } from '../support/helpers'
import { independentRedux } from '../support/independentRedux'
import { memoryTodos, todosPort } from '../support/todos'

const compareCarts = (reference, candidate) =>
  compareAdapters({
    reference,
    candidate,
    actions: cartArguments,
    results: Object.keys(cartArguments),
    ignore: ['error.code', 'error.message'],
    seed: 1,
    runs: 200,
  })

it.each([
  ['Redux', independentRedux],
  ['Zustand', () => zustandCart('USD')],
])('memoryCart agrees with a %s cart that shares no code with it', (_, reference) =>
  compareCarts(reference, () => memoryCart()),
)

/** A correct cart with some actions replaced. */
const faulty = (replace) => () =>
  fromStore(cartPort, () => {
    const cart = createScope([memoryCart()]).get(cartPort)
    const getState = () => {
      const { lines, currency, isLoading, isPending, error } = cart.getState()
      return { lines, currency, isLoading, isPending, error }
    }
    const lines = () => getState().lines
    const after =
      (action, edit) =>
      async (...args) => {
        const result = cart.actions[action](...args)
        cart.load(edit(lines()))
        return result
      }
    let forced
    const force = (next) => ((forced = [getState().lines, next]), true)
    return {
      getState: () => ({ ...getState(), ...(forced?.[0] === lines() && { lines: forced[1] }) }),
      subscribe: cart.subscribe,
      actions: {
        ...cart.actions,
        ...replace({ ...cart.actions, getState, lines, after, force, load: cart.load }),
      },
    }
  })

describe.each([
  [
    'an off-by-one',
    2,
    'lines.0.quantity',
    (c) => ({ incrementItem: (key, by = 1) => c.incrementItem(key, by > 0 ? +by + 1 : by) }),
  ],
  [
    'lost order',
    2,
    'lines.0.key',
    (c) => ({
      addItem: c.after('addItem', (lines) => ({
        lines: lines.toSorted((a, b) => b.key.localeCompare(a.key)),
      })),
    }),
  ],
  [
    'a zero-quantity line kept',
    2,
    'lines.0',
    (c) => ({
      setQuantity: async (key, n) =>
        n === 0 && c.lines()[0]?.key === key
          ? c.force([{ ...c.lines()[0], quantity: 0 }])
          : c.setQuantity(key, n),
    }),
  ],
  [
    'stock ignored',
    1,
    'lines.0',
    (c) => ({
      addItem: ({ stock, ...product }, n) =>
        c.addItem(stock ? { ...product, stock: 99 } : product, n),
    }),
  ],
  [
    'variants merged',
    1,
    'lines.0.key',
    (c) => ({ addItem: (product, n) => c.addItem({ ...product, variant: undefined }, n) }),
  ],
  [
    'a quantity replaced instead of added',
    2,
    'lines.0.quantity',
    (c) => ({
      addItem: (product, n = 1) =>
        n > 0 && c.lines().some(({ key }) => key === lineKey(product))
          ? c.setQuantity(lineKey(product), n)
          : c.addItem(product, n),
    }),
  ],
  [
    'a fraction rounded',
    1,
    'lines.0',
    (c) => ({ addItem: (product, n) => c.addItem(product, n === 1.5 ? 2 : n) }),
  ],
  [
    'an error never cleared',
    2,
    'error',
    (c) => ({
      decrementItem(...args) {
        const { error } = c.getState()
        return c.after('decrementItem', () => (error ? { error } : {}))(...args)
      },
      clearCart: async () => (c.load({ lines: [] }), true),
    }),
  ],
  ['removal of every line', 2, 'lines.0', (c) => ({ removeItem: () => c.clearCart() })],
  [
    'merge ignored',
    2,
    'lines.0',
    (c) => ({ loadCart: (lines, options) => (c.load({ lines: [] }), c.loadCart(lines, options)) }),
  ],
])('a fake with %s', (_, shortest, path, replace) => {
  it('is caught, with the shortest sequence, the path and both values', async () => {
    const { message } = await compareCarts(independentRedux, faulty(replace)).catch(
      (error) => error,
    )
    expect(message.match(/^ {2}\d+\. \w+\(/gm)).toHaveLength(shortest)
    expect(message).toMatch(new RegExp(`${path}\\S* differs:\\n  reference: .+\\n  candidate: .+`))
    expect(message).toContain('seed: 1')
  })

  it('breaks the contract', async () => {
    const runs = await Promise.allSettled(
      contractCases(cartContract, faulty(replace)).map(({ run }) => run()),
    )
    expect(runs.find(({ reason }) => reason)?.reason).toMatchObject({ code: 'contract-broken' })
  })
})

describe('compareAdapters', () => {
  const options = {
    reference: () => memoryTodos(),
    actions: { add: fc.tuple(fc.string()) },
    seed: 1,
  }

  it('prints a failure in full', async () => {
    const candidate = () =>
      memory(todosPort, ({ set }) => ({ add: (text) => set({ items: [text] }), setFilter() {} }))
    await expect(compareAdapters({ ...options, candidate })).rejects.toThrow(
      [
        'stateport: the candidate for the "todos" port differs from the reference (seed: 1).',
        'After:',
        '  1. add("")',
        '  2. add("")',
        'items.1 differs:',
        '  reference: ""',
        '  candidate: undefined',
      ].join('\n'),
    )
  })

  it('compares the starting state, whether a call threw, and listed results', async () => {
    const against = (candidate, more) =>
      compareAdapters({ ...options, candidate: () => candidate, ignore: ['items'], ...more })
    await expect(against(memoryTodos(['a']), { ignore: [] })).rejects.toThrow('Before any call')
    await expect(against(fixed(todosPort))).rejects.toThrow('(error thrown) differs')
    const counting = override(memoryTodos(), { add: () => 1 })
    await against(counting)
    await expect(against(counting, { results: ['add'] })).rejects.toThrow('(result) differs')
  })

  it('hides secrets', async () => {
    const credentials = { password: 'hunter2' }
    const auth = (token) => () =>
      memoryAuth({}, { accounts: [{ credentials, token, user: { id: 'a', roles: [] } }] })
    const { message } = await compareAdapters({
      port: authPort,
      reference: auth('token-one'),
      candidate: auth('token-two'),
      actions: { login: fc.constant([credentials]) },
    }).catch((error) => error)
    expect(message).toContain('token differs')
    expect(message).not.toMatch(/hunter2|token-one|token-two/)
  })

  it.each([
    [{ actions: {} }, 'would try nothing'],
    [{ runs: 0 }, 'would try nothing'],
    [{ actions: { ad: fc.tuple() } }, '"ad"'],
    [{ candidate: () => memoryCart() }, 'no adapter for the "todos" port'],
    [{ candidate: memoryTodos() }, 'a backend is a synchronous function'],
    [{ candidate: () => fromHook(todosPort, () => ({})) }, 'needs a DOM'],
  ])('refuses a set-up that cannot work: %#', (wrong, words) =>
    expect(compareAdapters({ ...options, candidate: options.reference, ...wrong })).rejects.toThrow(
      words,
    ),
  )
})

describe('a contract', () => {
  it('needs a case', () => expectPortError(() => defineContract(todosPort, {}), 'invalid-contract'))

  it('fails when a state never comes, and stops the backend', async () => {
    let isRunning
    const backend = () =>
      memory(todosPort, ({ onMount }) => {
        onMount(() => ((isRunning = true), () => (isRunning = false)))
        return { add() {}, setFilter() {} }
      })
    const contract = defineContract(todosPort, {
      waits: (_, { until }) => until(({ count }) => count, 10),
    })
    await expect(contractCases(contract, backend)[0].run()).rejects.toThrow(
      'did not reach this state',
    )
    expect(isRunning).toBe(false)
  })
})
