import { action, createHook, definePort } from 'stateport'
import { authPort } from 'stateport/auth'
import { cartPort, validateCart } from 'stateport/cart'
import type { ShopApi } from '../backends/api'
import type { Order } from '../server/shop'
import { cataloguePort } from './catalogue'
import { toProblem, type Logic, type Problem } from './logic'

export interface Checkout {
  /** The signed-in user's, newest first. */
  orders: readonly Order[]
  isPending: boolean
  problem: Problem | null
  /** Resolves to the payment URL, or to null with the reason in `problem`. */
  start(): Promise<string | null>
  pay(orderId: string): Promise<true | null>
}

const initial = { orders: [], isPending: false, problem: null }

export const checkoutPort = definePort<Checkout>('checkout', {
  ...initial,
  start: action,
  pay: action,
})

export const useCheckout = createHook(checkoutPort)

export const checkoutLogic = (api: ShopApi): Logic<Checkout> => ({
  port: checkoutPort,
  initial,
  actions({ get, set, resolve, onMount }) {
    const auth = resolve(authPort)
    const cart = resolve(cartPort)
    const catalogue = resolve(cataloguePort)

    async function loadOrders(): Promise<void> {
      const session = auth.getState()
      const orders = await api.orders(session)
      if (auth.getState().user?.id === session.user?.id) set({ orders })
    }

    async function attempt<Result>(work: () => Promise<Result>): Promise<Result | null> {
      if (get().isPending) return null
      set({ isPending: true, problem: null })
      try {
        return await work()
      } catch (error) {
        set({ problem: toProblem(error) })
        return null
      } finally {
        set({ isPending: false })
      }
    }

    onMount(() => {
      let userId = auth.getState().user?.id
      return auth.subscribe(() => {
        const { user, token } = auth.getState()
        if (user?.id === userId) return
        userId = user?.id
        set({ orders: [], problem: null })
        if (token) loadOrders().catch((error) => set({ problem: toProblem(error) }))
      })
    })

    return {
      start: () =>
        attempt(async () => {
          if (!(await catalogue.actions.reload())) throw new Error('The catalogue did not load.')
          const { lines, ...changes } = validateCart(
            cart.getState().lines,
            catalogue.getState().products,
          )
          if (Object.values(changes).some((keys) => keys.length)) {
            await cart.actions.loadCart(lines)
            throw Object.assign(new Error('The cart has changed.'), { code: 'cart-changed' })
          }
          const items = lines.map(({ product, quantity }) => ({ id: product.id, quantity }))
          const { url } = await api.checkout(auth.getState(), items)
          await loadOrders()
          return url
        }),
      pay: (orderId) =>
        attempt(async () => {
          await api.pay(auth.getState(), orderId)
          await Promise.all([cart.actions.clearCart(), catalogue.actions.reload(), loadOrders()])
          return true as const
        }),
    }
  },
})
