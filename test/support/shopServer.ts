import { Hono } from 'hono'
import { httpApi } from '../../stories/shop/backends/api'
import { createApp } from '../../stories/shop/server/app'
import { listen } from './listen'

/** `fetch`, with the one cookie that a browser would keep. */
function fetchWithCookie() {
  let cookie = ''
  return async (url, init) => {
    const response = await fetch(url, { ...init, headers: { ...init.headers, cookie } })
    cookie = response.headers.get('set-cookie')?.split(';')[0] ?? cookie
    return response
  }
}

/** Holds one request up, either before the server has acted on it or after. */
function createHold(when: 'request' | 'answer') {
  let onArrival, release
  const arrived = new Promise<void>((resolve) => (onArrival = resolve))
  const released = new Promise<void>((resolve) => (release = resolve))
  async function pass(next: () => Promise<void>) {
    if (when === 'answer') await next()
    onArrival()
    await released
    if (when === 'request') await next()
  }
  return { arrived, release, pass }
}

/** Starts the shop's server, with `page` at every other address. Gives a function that starts a visit. */
export async function serveShop(options?, page?: (request: Request) => Response) {
  const paths: string[] = []
  const holds = new Map<string, ReturnType<typeof createHold>>()
  const app = new Hono()
    .use((c, next) => {
      const hold = holds.get(c.req.path)
      holds.delete(c.req.path)
      paths.push(c.req.path)
      return hold ? hold.pass(next) : next()
    })
    .route('/', createApp(options))
    .get('*', (c) => page?.(c.req.raw) ?? c.notFound())
  const origin = await listen(app)

  return () => {
    const id = crypto.randomUUID()
    return {
      id,
      origin,
      /** How many requests have come for a path such as `refresh`. */
      count: (path: string) => paths.filter((asked) => asked === `/api/${id}/${path}`).length,
      /** Holds up the next request for a path, until it is released. */
      hold(path: string, when: 'request' | 'answer' = 'answer') {
        const hold = createHold(when)
        holds.set(`/api/${id}/${path}`, hold)
        return hold
      },
    }
  }
}

/** Starts the shop's server, and gives a function that makes a client of a fresh shop on it. */
export async function startShop(options?) {
  const newVisit = await serveShop(options)
  return () => {
    const { id, origin, count, hold } = newVisit()
    return { ...httpApi(`${origin}/api/${id}`, fetchWithCookie()), count, hold }
  }
}
