import { act, render, waitFor } from '@testing-library/react'
import { useEffect } from 'react'
import { PortProvider } from 'stateport'
import { cartPort, remoteCart, useCart } from 'stateport/cart'
import { createScope } from 'stateport/core'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { admin, customer, mug, sencha } from '../../stories/shop/data'
import { expectPortError } from '../support/helpers'
import { startShop } from '../support/shopServer'

// The server signs tokens in this realm, and jsdom's `Uint8Array` is not the one that Node encodes to.
vi.hoisted(() => vi.stubGlobal('Uint8Array', new TextEncoder().encode('').constructor))

const newShop = await startShop({ cartPerUser: true })
const held = (lines) => lines.map(({ key, quantity }) => `${quantity} ${key}`)

function connect(api, options?) {
  const scope = createScope([remoteCart({ api, ...options })])
  onTestFinished(scope.dispose)
  return { ...scope.get(cartPort), close: scope.dispose }
}

describe('when a cart closes', () => {
  it.each(['adapter', 'provider'])(
    "keeps one user's queued changes from the next user's cart, with the key on the %s",
    async (keyed) => {
      const shop = newShop()
      await shop.auth.login(admin.credentials)
      await shop.cart.addItem(mug, 2)
      await shop.auth.login(customer.credentials)

      const onCart = vi.fn()
      function Lines() {
        const { lines, isLoading, addItem, clearCart } = useCart()
        useEffect(() => void onCart({ addItem, clearCart }), [addItem, clearCart])
        return isLoading ? 'loading' : `[${held(lines)}]`
      }
      const app = (user) => (
        <PortProvider
          key={keyed === 'provider' ? user.id : undefined}
          adapters={[remoteCart({ api: shop.cart, key: keyed === 'adapter' ? user.id : 0 })]}
        >
          <Lines />
        </PortProvider>
      )
      const { container, rerender } = render(app(customer.user))
      await waitFor(() => expect(container).toHaveTextContent('[]'))

      const [first] = onCart.mock.lastCall
      const slow = shop.hold('cart/addItem')
      let added, cleared
      await act(async () => {
        added = first.addItem(sencha)
        cleared = first.clearCart()
        await slow.arrived
        await shop.auth.login(admin.credentials)
      })
      rerender(app(admin.user))
      await waitFor(() => expect(container).toHaveTextContent('[2 mug]'))
      expect(await cleared).toBe(false)
      slow.release()
      expect(await added).toBe(true)
      // As a checkout does that ends after its user has gone.
      expect(await first.clearCart()).toBe(false)
      expect([shop.count('cart/clearCart'), held(await shop.cart.get())]).toEqual([0, ['2 mug']])
    },
  )

  it('rolls the unsent changes back, and says why', async () => {
    const shop = newShop()
    const slow = shop.hold('cart')
    const cart = connect(shop.cart)
    const added = cart.actions.addItem(sencha)
    cart.close()
    expect(await added).toBe(false)
    expect(cart.getState()).toMatchObject({
      lines: [],
      isPending: false,
      error: { code: 'dropped' },
    })
    slow.release()
  })

  it('loses nothing when StrictMode stops it and starts it again', async () => {
    const shop = newShop()
    const results = []
    function AddOnMount() {
      const { addItem } = useCart()
      useEffect(() => void results.push(addItem(sencha)), [addItem])
      return null
    }
    render(
      <PortProvider adapters={[remoteCart({ api: shop.cart })]}>
        <AddOnMount />
      </PortProvider>,
    )
    expect(await act(() => Promise.all(results))).toEqual([true, true])
    expect(held(await shop.cart.get())).toEqual(['2 sencha'])
  })
})

describe('when a request never ends', () => {
  const timeout = 1000

  it('refuses that change, sends the next, and shows the first if it lands after all', async () => {
    const shop = newShop()
    const stuck = shop.hold('cart/addItem', 'request')
    const { actions, getState } = connect(shop.cart, { timeout })
    expect(await Promise.all([actions.addItem(mug), actions.addItem(sencha)])).toEqual([
      false,
      true,
    ])
    expect([held(getState().lines), getState().error.code]).toEqual([['1 sencha'], 'unreachable'])
    stuck.release()
    await expect
      .poll(() => held(getState().lines), { timeout: 5000 })
      .toEqual(['1 sencha', '1 mug'])
  })

  it('sends the changes that waited behind a read', async () => {
    const shop = newShop()
    shop.hold('cart')
    const { actions, getState } = connect(shop.cart, { timeout })
    expect(await actions.addItem(mug)).toBe(true)
    expect(getState()).toMatchObject({ count: 1, isLoading: false, error: null })
  })

  it.each([
    [undefined, 'unreachable'],
    [Infinity, undefined],
  ])('with timeout %s, has the error %s after 30 s', async (timeout, code) => {
    vi.useFakeTimers()
    const cart = connect({ ...newShop().cart, get: () => new Promise(() => {}) }, { timeout })
    await vi.advanceTimersByTimeAsync(29_999)
    expect(cart.getState().error).toBeNull()
    await vi.advanceTimersByTimeAsync(1)
    expect(cart.getState().error?.code).toBe(code)
  })

  it.each([0, -1, NaN, '30', null])('refuses the timeout %o', (timeout) => {
    expectPortError(
      () => remoteCart({ api: newShop().cart, timeout }),
      'invalid-adapter',
      '`timeout` of the "cart" port',
    )
  })
})
