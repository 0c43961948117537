import { ApolloClient, HttpLink, InMemoryCache } from '@apollo/client'
import { ApolloProvider } from '@apollo/client/react'
import { buildSchema, graphql } from 'graphql'
import { Hono } from 'hono'
import { listen } from './listen'

const schema = buildSchema(
  'type Query { todos: [String!]! } type Mutation { add(text: String!): Int }',
)
const lists: string[][] = []

const origin = await listen(
  new Hono()
    .post('/:list/graphql', async (c) => {
      const todos = lists[c.req.param('list')]
      const { query, variables } = await c.req.json()
      const rootValue = { todos, add: ({ text }) => todos.push(text) }
      return c.json(await graphql({ schema, source: query, rootValue, variableValues: variables }))
    })
    .all('/:list', async (c) => {
      const todos = lists[c.req.param('list')]
      if (c.req.method === 'POST') todos.push(await c.req.text())
      return c.json(todos)
    }),
)

/** A new list on the server, over REST and GraphQL. */
export function newList(todos: string[] = []) {
  const url = `${origin}/${lists.push(todos) - 1}`
  // jsdom's abort signals are not the kind that Node's fetch takes.
  const link = new HttpLink({
    uri: `${url}/graphql`,
    fetch: (to, init) => fetch(to, { ...init, signal: null }),
  })
  const client = new ApolloClient({
    link,
    cache: new InMemoryCache(),
    devtools: { enabled: false },
  })
  const WithApollo = ({ children }) => <ApolloProvider client={client}>{children}</ApolloProvider>
  return { todos, url, WithApollo }
}
