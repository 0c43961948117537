import { Hono, type Context } from 'hono'
import { deleteCookie, getCookie, setCookie } from 'hono/cookie'
import { jwtVerify, SignJWT } from 'jose'
import type { User } from 'stateport/auth/core'
import {
  cartPort,
  memoryCart,
  type CartActions,
  type LineInput,
  type Product,
} from 'stateport/cart/core'
import { createScope } from 'stateport/core'
import { accounts, CURRENCY, findAccount } from '../data'
import { createShop, ShopError } from './shop'

export interface AppOptions {
  /** Default: the shop's own range. */
  products?: readonly Product[]
  /** In seconds. Default: an hour. */
  tokenLifetime?: number
  /** Each user has a cart, found by their cookie. Default: `false`, and a visit has one cart. */
  cartPerUser?: boolean
}

const MOST_VISITS = 500

/** The shop's API. Each `/api/<visit>` is a shop and a cart of its own, so every story starts fresh. */
export function createApp({ products, tokenLifetime = 3600, cartPerUser }: AppOptions = {}): Hono {
  const secret = crypto.getRandomValues(new Uint8Array(32))
  const startCart = () => createScope([memoryCart({ currency: CURRENCY })]).get(cartPort)
  const startVisit = () => ({
    shop: createShop(products),
    carts: new Map<string | undefined, ReturnType<typeof startCart>>(),
    refreshTokens: new Map<string, User>(),
  })
  const visits = new Map<string, ReturnType<typeof startVisit>>()

  function visitOf(c: Context) {
    const id = c.req.param('visit')!
    if (!visits.has(id)) visits.set(id, startVisit())
    if (visits.size > MOST_VISITS) visits.delete(visits.keys().next().value!)
    return visits.get(id)!
  }

  function cartOf(c: Context) {
    const { carts, refreshTokens } = visitOf(c)
    const owner = cartPerUser ? refreshTokens.get(getCookie(c, 'refresh') ?? '')?.id : undefined
    if (!carts.has(owner)) carts.set(owner, startCart())
    return carts.get(owner)!
  }

  const cookieOf = (c: Context) => ({
    path: `/api/${c.req.param('visit')}`,
    httpOnly: true,
    sameSite: 'Strict' as const,
  })

  async function issue(c: Context, user: User | undefined) {
    if (!user) return c.json(null)
    const refreshToken = crypto.randomUUID()
    visitOf(c).refreshTokens.set(refreshToken, user)
    setCookie(c, 'refresh', refreshToken, cookieOf(c))
    const token = new SignJWT({ email: user.email, name: user.name, roles: user.roles })
      .setProtectedHeader({ alg: 'HS256' })
      .setSubject(user.id)
      .setJti(crypto.randomUUID())
      .setIssuedAt()
      .setExpirationTime(`${tokenLifetime}s`)
    return c.json(await token.sign(secret))
  }

  /** A refresh token works once. */
  function spendRefreshToken(c: Context): User | undefined {
    const { refreshTokens } = visitOf(c)
    const token = getCookie(c, 'refresh') ?? ''
    const user = refreshTokens.get(token)
    refreshTokens.delete(token)
    return user
  }

  /** Roles come from the server's own list, for a token that it signed. */
  async function userOf(c: Context): Promise<User | null> {
    const token = c.req.header('Authorization')?.replace('Bearer ', '') ?? ''
    const verified = await jwtVerify(token, secret).catch(() => undefined)
    return accounts.find(({ user }) => user.id === verified?.payload.sub)?.user ?? null
  }

  const api = new Hono()
    .post('/login', async (c) => issue(c, findAccount(await c.req.json())?.user))
    .post('/refresh', (c) => issue(c, spendRefreshToken(c)))
    .post('/logout', (c) => {
      spendRefreshToken(c)
      deleteCookie(c, 'refresh', cookieOf(c))
      return c.json(null)
    })
    .get('/products', (c) => c.json(visitOf(c).shop.catalogue()))
    .post('/products', async (c) =>
      c.json(visitOf(c).shop.addProduct(await userOf(c), await c.req.json())),
    )
    .get('/products/:id/reviews', (c) => c.json(visitOf(c).shop.reviews(c.req.param('id'))))
    .post('/products/:id/reviews', async (c) =>
      c.json(visitOf(c).shop.addReview(await userOf(c), c.req.param('id'), await c.req.json())),
    )
    .get('/orders', async (c) => c.json(visitOf(c).shop.orders(await userOf(c))))
    .post('/orders', async (c) =>
      c.json(visitOf(c).shop.checkout(await userOf(c), await c.req.json())),
    )
    .post('/orders/:id/pay', async (c) =>
      c.json(visitOf(c).shop.pay(await userOf(c), c.req.param('id'))),
    )
    .get('/cart', (c) => c.json(cartOf(c).getState().lines))
    .post('/cart/:action', async (c) => {
      const { shop } = visitOf(c)
      const cart = cartOf(c)
      const action = c.req.param('action') as keyof CartActions
      if (!Object.hasOwn(cart.actions, action)) return c.notFound()
      const args: unknown[] = [...(await c.req.json())]
      // The client names products. Their prices and stock are the shop's.
      if (action === 'addItem') args[0] = shop.find(args[0] as Product)
      if (action === 'loadCart') {
        args[0] = (args[0] as LineInput[]).map((line) => ({
          ...line,
          product: shop.find(line.product),
        }))
      }
      void (cart.actions[action] as (...args: unknown[]) => unknown)(...args)
      const { lines, error } = cart.getState()
      return error ? c.json(error, 409) : c.json(lines)
    })

  return new Hono().route('/api/:visit', api).onError((error, c) => {
    if (error instanceof ShopError)
      return c.json({ code: error.code, message: error.message }, error.status)
    return c.json({ code: 'bad-request', message: 'The request could not be read.' }, 400)
  })
}
