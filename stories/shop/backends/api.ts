import { UnsecuredJWT } from 'jose'
import type { AuthApi, AuthFields } from 'stateport/auth/core'
import type { CartApi, Product } from 'stateport/cart/core'
import { findAccount } from '../data'
import type { Review, ReviewDraft } from '../server/reviews'
import {
  createShop,
  ShopError,
  type Catalogue,
  type Draft,
  type Order,
  type OrderItem,
} from '../server/shop'

type Session = Pick<AuthFields, 'user' | 'token'>

/** What the shop's own ports ask of a backend. */
export interface ShopApi {
  auth: AuthApi
  catalogue: () => Promise<Catalogue>
  addProduct: (session: Session, draft: Draft) => Promise<Catalogue>
  checkout: (session: Session, items: OrderItem[]) => Promise<{ url: string }>
  pay: (session: Session, orderId: string) => Promise<Order>
  orders: (session: Session) => Promise<Order[]>
  reviews: (productId: string) => Promise<readonly Review[]>
  addReview: (session: Session, productId: string, draft: ReviewDraft) => Promise<Review>
}

/** A fresh shop in the page. */
export function localApi(): ShopApi {
  const shop = createShop()
  return {
    auth: {
      async login(credentials) {
        const user = findAccount(credentials)?.user
        return user ? new UnsecuredJWT({ ...user }).setSubject(user.id).encode() : null
      },
    },
    catalogue: async () => shop.catalogue(),
    addProduct: async ({ user }, draft) => shop.addProduct(user, draft),
    checkout: async ({ user }, items) => shop.checkout(user, items),
    pay: async ({ user }, orderId) => shop.pay(user, orderId),
    orders: async ({ user }) => shop.orders(user),
    reviews: async (productId) => shop.reviews(productId),
    addReview: async ({ user }, productId, draft) => shop.addReview(user, productId, draft),
  }
}

/** A shop on the server, by default a fresh one. */
export function httpApi(
  url = `/api/${crypto.randomUUID()}`,
  send = fetch,
): ShopApi & { cart: CartApi } {
  async function request(path: string, body?: unknown, session?: Session) {
    const response = await send(`${url}/${path}`, {
      headers: session?.token ? { Authorization: `Bearer ${session.token}` } : {},
      ...(body !== undefined && { method: 'POST', body: JSON.stringify(body) }),
    })
    const answer = await response.json()
    if (response.ok) return answer
    throw new ShopError(answer.code, answer.message)
  }
  const change =
    (action: string) =>
    (...args: unknown[]) =>
      request(`cart/${action}`, args)
  const named = ({ id, variant }: Product) => ({ id, variant })
  const reviewsOf = (productId: string) => `products/${encodeURIComponent(productId)}/reviews`

  return {
    auth: {
      login: (credentials) => request('login', credentials),
      refresh: () => request('refresh', null),
      logout: () => request('logout', null),
    },
    cart: {
      get: () => request('cart'),
      addItem: (product, quantity) => change('addItem')(named(product), quantity),
      setQuantity: change('setQuantity'),
      incrementItem: change('incrementItem'),
      decrementItem: change('decrementItem'),
      removeItem: change('removeItem'),
      clearCart: change('clearCart'),
      loadCart: (lines, options) =>
        change('loadCart')(
          lines.map(({ product, quantity }) => ({ product: named(product), quantity })),
          options,
        ),
    },
    catalogue: () => request('products'),
    addProduct: (session, draft) => request('products', draft, session),
    checkout: (session, items) => request('orders', items, session),
    pay: (session, orderId) => request(`orders/${orderId}/pay`, null, session),
    orders: (session) => request('orders', undefined, session),
    reviews: (productId) => request(reviewsOf(productId)),
    addReview: (session, productId, draft) => request(reviewsOf(productId), draft, session),
  }
}
