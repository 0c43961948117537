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

/** Starts the shop's server, and gives a function that makes a client of a fresh shop on it. */
export async function startShop(options?) {
  const origin = await listen(createApp(options))
  return () => httpApi(`${origin}/api/${crypto.randomUUID()}`, fetchWithCookie())
}
