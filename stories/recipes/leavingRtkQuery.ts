import { configureStore } from '@reduxjs/toolkit'
import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query'
import type { QueryClient } from '@tanstack/react-query'
import { action, definePort, memory, query, type Adapter } from 'stateport'
import { migrate, type MigrateOptions } from 'stateport/migrate'
import { fromRedux, rtkMutation, rtkQuery } from 'stateport/redux'
import { tanstackQuery } from 'stateport/tanstack'

export const threadPort = definePort('thread', {
  messages: query<(topic: string) => string[]>(),
  post: action<(message: { topic: string; text: string }) => unknown>(),
})

/** The side that the app has today. */
export function onRtkQuery(baseUrl: string): Adapter {
  const api = createApi({
    baseQuery: fetchBaseQuery({ baseUrl }),
    tagTypes: ['Messages'],
    endpoints: (build) => ({
      messages: build.query<string[], string>({
        query: (topic) => topic,
        providesTags: ['Messages'],
      }),
      post: build.mutation<unknown, { topic: string; text: string }>({
        query: ({ topic, text }) => ({ url: topic, method: 'POST', body: text }),
        invalidatesTags: ['Messages'],
      }),
    }),
  })
  return fromRedux(threadPort, {
    store: configureStore({
      reducer: { [api.reducerPath]: api.reducer },
      middleware: (usual) => usual().concat(api.middleware),
    }),
    queries: { messages: rtkQuery(api.endpoints.messages) },
    actions: { post: rtkMutation(api.endpoints.post) },
  })
}

// #region stages
export const onTanStack = (client: QueryClient, url: string): Adapter =>
  memory(threadPort, () => ({
    messages: tanstackQuery(client, (topic: string) => ({
      queryKey: ['messages', topic],
      queryFn: async (): Promise<string[]> => (await fetch(`${url}/${topic}`)).json(),
    })),
    async post({ topic, text }) {
      await fetch(`${url}/${topic}`, { method: 'POST', body: text })
      await client.invalidateQueries({ queryKey: ['messages', topic] })
    },
  }))

// Both sides write to one server, so every action runs once.
export const leavingRtkQuery = (options: Omit<MigrateOptions, 'once'>): Adapter =>
  migrate({ ...options, live: 'mirror', once: 'all' })
// #endregion
