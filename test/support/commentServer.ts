import { buildSchema, graphql } from 'graphql'
import { Hono } from 'hono'
import { vi } from 'vitest'
import { listen } from './listen'

const schema = buildSchema('type Query { comments(id: String!): [String!]! }')
const desks = []

const origin = await listen(
  new Hono()
    .post('/:desk/graphql', async (c) => {
      const { query, variables } = await c.req.json()
      const rootValue = { comments: ({ id }) => desks[c.req.param('desk')].ask(id) }
      return c.json(await graphql({ schema, source: query, rootValue, variableValues: variables }))
    })
    .all('/:desk/:id', (c) =>
      desks[c.req.param('desk')].ask(c.req.param('id')).then(
        (comments) => c.json(comments),
        () => c.json('down', 500),
      ),
    ),
)

/** A place on the server, over REST and GraphQL, where each request waits until the test answers. */
export function newDesk() {
  const asked = []
  const waiting = []
  const desk = {
    url: `${origin}/${desks.length}`,
    asked,
    ask(id) {
      asked.push(id)
      return new Promise((resolve, reject) => waiting.push({ id, resolve, reject }))
    },
    /** Waits for a request, and answers it with comments or else with a failure. */
    async answer(id, comments?) {
      await vi.waitUntil(() => waiting.some((request) => request.id === id), {
        interval: 2,
        timeout: 5000,
      })
      const [request] = waiting.splice(
        waiting.findIndex((request) => request.id === id),
        1,
      )
      if (comments) request.resolve(comments)
      else request.reject(new Error('down'))
    },
  }
  desks.push(desk)
  return desk
}
