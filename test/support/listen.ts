import { serve } from '@hono/node-server'
import { afterAll } from 'vitest'

/** Serves an app on a free loopback port until the test file ends. Gives its address. */
export function listen(app: { fetch: (request: Request) => unknown }) {
  return new Promise<string>((resolve) => {
    const options = {
      fetch: app.fetch,
      hostname: '127.0.0.1',
      port: 0,
      overrideGlobalObjects: false,
    }
    const server = serve(options, ({ port }) => resolve(`http://127.0.0.1:${port}`))
    afterAll(() => {
      server.closeAllConnections()
      server.close()
    })
  })
}
