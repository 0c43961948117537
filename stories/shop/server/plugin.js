import { getRequestListener } from '@hono/node-server'
import { fileURLToPath } from 'node:url'

/** Serves the shop's API from Vite's own server, so it has the same loopback address as the page. */
export const shopServer = () => ({
  name: 'shop-server',
  configureServer(vite) {
    let app
    const load = async () =>
      (await vite.ssrLoadModule(fileURLToPath(new URL('app.ts', import.meta.url)))).createApp()
    const answer = getRequestListener(async (request) => (await (app ??= load())).fetch(request), {
      overrideGlobalObjects: false,
    })
    vite.middlewares.use((request, response, next) =>
      request.url.startsWith('/api/') ? answer(request, response) : next(),
    )
  },
})
