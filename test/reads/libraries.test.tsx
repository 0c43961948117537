import { ApolloClient, gql, HttpLink, InMemoryCache } from '@apollo/client'
import { configureStore } from '@reduxjs/toolkit'
import { createApi, skipToken } from '@reduxjs/toolkit/query/react'
import { QueryClient } from '@tanstack/react-query'
import { act, render, renderHook, waitFor } from '@testing-library/react'
import { Suspense, use, useEffect } from 'react'
import { renderToString } from 'react-dom/server'
import {
  action,
  createHooks,
  definePort,
  fixed,
  memory,
  override,
  PortProvider,
  query,
  skip,
} from 'stateport'
import { memoryStorage, persist } from 'stateport/persist'
import { fromRedux, rtkMutation, rtkQuery } from 'stateport/redux'
import { tanstackQuery } from 'stateport/tanstack'
import { renderHookWithPorts } from 'stateport/testing'
import { describe, expect, it } from 'vitest'
import { apolloQuery } from '../../stories/recipes/apolloQuery'
import { newDesk } from '../support/commentServer'
import { hydrate, nextTask } from '../support/helpers'
import { wrapperFor } from '../support/reduxTodos'

const port = definePort('threads', { comments: query(), kept: query({ keepPrevious: true }) })
const { useComments, useKept } = createHooks(port)
const both = (answer) => ({ comments: answer, kept: answer })

async function get(url, init?) {
  const response = await fetch(url, init)
  if (!response.ok) throw new Error('down')
  return { comments: await response.json() }
}

function rtk({ url }) {
  const api = createApi({
    baseQuery: ({ id, method }) =>
      get(`${url}/${id}`, { method }).then(
        (data) => ({ data }),
        () => ({ error: 'down' }),
      ),
    tagTypes: ['comments'],
    keepUnusedDataFor: 0,
    endpoints: (build) => ({
      comments: build.query({ query: (arg) => arg, providesTags: ['comments'] }),
      post: build.mutation({
        query: (id) => ({ id, method: 'POST' }),
        invalidatesTags: (result) => (result ? ['comments'] : []),
      }),
    }),
  })
  const store = configureStore({
    reducer: { api: api.reducer },
    middleware: (defaults) => defaults().concat(api.middleware),
    enhancers: (defaults) => defaults({ autoBatch: { type: 'tick' } }),
  })
  const adapter = fromRedux(port, {
    store,
    queries: both(rtkQuery(api.endpoints.comments)),
    load: () => [],
  })
  return { api, store, adapter, countHeld: () => Object.keys(store.getState().api.queries).length }
}

const libraries = {
  'RTK Query': rtk,
  'TanStack Query'({ url }) {
    const client = new QueryClient({ defaultOptions: { queries: { retry: false, gcTime: 0 } } })
    const source = tanstackQuery(client, ({ id }) => ({
      queryKey: [id],
      queryFn: () => get(`${url}/${id}`),
    }))
    const countHeld = () => client.getQueryCache().findAll({ type: 'active' }).length
    return { adapter: fixed(port, both(source)), countHeld }
  },
  Apollo({ url }) {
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
    const source = apolloQuery(client, gql('query ($id: String!) { comments(id: $id) }'))
    return {
      adapter: memory(port, () => both(source)),
      countHeld: () => client.getObservableQueries('active').size,
    }
  },
  'a fake': (desk) => ({
    adapter: fixed(
      port,
      both(async ({ id }) => ({ comments: await desk.ask(id) })),
    ),
  }),
  'RTK Query through override and persist'(desk) {
    const { adapter, ...rest } = rtk(desk)
    const storing = { storageKey: 'k', storage: memoryStorage(), fields: [] }
    return { ...rest, adapter: persist(override(adapter, {}), storing) }
  },
}

const flags = ['isLoading', 'isFetching', 'isSuccess', 'isError']
const describeResult = (result) =>
  [
    ...flags.filter((flag) => result[flag]),
    result.data && `data=${result.data.comments}`,
    result.currentData && `current=${result.currentData.comments}`,
    result.error && 'error',
  ]
    .filter(Boolean)
    .join(' ')

/** Takes a hook through every step, and gives each different state that it committed. */
async function journey(desk, useResult, wrapper, onResult = () => {}) {
  const seen = []
  const { result, rerender } = renderHook(
    (id) => {
      const value = useResult(id)
      useEffect(() => {
        onResult(value)
        if (seen.at(-1) !== describeResult(value)) seen.push(describeResult(value))
      })
      return value
    },
    { wrapper, initialProps: null },
  )
  const fetching = (isFetching) => waitFor(() => expect(result.current.isFetching).toBe(isFetching))
  async function answer(id, comments?) {
    await fetching(true)
    await act(() => desk.answer(id, comments))
    await fetching(false)
  }
  const refetch = () => act(async () => void result.current.refetch())

  rerender('a')
  await answer('a', ['a1'])
  await refetch()
  await answer('a', ['a2'])
  rerender('b')
  await act(() => waitFor(() => expect(desk.asked).toContain('b')))
  rerender('c')
  await act(() => desk.answer('b', ['late']))
  await answer('c')
  await refetch()
  await answer('c', ['c1'])
  await refetch()
  await answer('c')
  await refetch()
  await answer('c', ['c2'])
  rerender(null)
  return seen
}

const providing = (adapter) =>
  function Wrapper({ children }) {
    return <PortProvider adapters={[adapter]}>{children}</PortProvider>
  }

describe.each(Object.entries(libraries))('on %s', (_, library) => {
  it('shows one sequence of states', async () => {
    const desk = newDesk()
    const statuses = []
    const seen = await journey(
      desk,
      function useById(id) {
        return useComments(id ? { id } : skip)
      },
      providing(library(desk).adapter),
      ({ status }) => statuses.at(-1) === status || statuses.push(status),
    )
    expect(seen).toEqual([
      '',
      'isLoading isFetching',
      'isSuccess data=a1 current=a1',
      'isFetching isSuccess data=a1 current=a1',
      'isSuccess data=a2 current=a2',
      'isLoading isFetching',
      'isError error',
      'isLoading isFetching error',
      'isSuccess data=c1 current=c1',
      'isFetching isSuccess data=c1 current=c1',
      'isError data=c1 current=c1 error',
      'isFetching data=c1 current=c1 error',
      'isSuccess data=c2 current=c2',
      '',
    ])
    expect(statuses.join(' ')).toBe(
      'idle loading success loading error loading success error loading success idle',
    )
    expect(desk.asked.join('')).toBe('aabcccc')
  })

  it("with keepPrevious, shows what RTK Query's own hook does", async () => {
    const [ownDesk, desk] = [newDesk(), newDesk()]
    const { api, store } = rtk(ownDesk)
    const { useCommentsQuery } = api
    const expected = await journey(
      ownDesk,
      function useOwn(id) {
        return useCommentsQuery(id ? { id } : skipToken)
      },
      wrapperFor(store),
    )
    const seen = await journey(
      desk,
      function useById(id) {
        return useKept(id ? { id } : skip)
      },
      providing(library(desk).adapter),
    )
    expect(expected).toContain('isFetching isSuccess data=a2')
    expect(seen).toEqual(expected)
  })

  const Comments = ({ id }) => describeResult(useComments({ id }))

  it('makes one request for two readers, and releases it after the last', async () => {
    const desk = newDesk()
    const { adapter, countHeld = () => 0 } = library(desk)
    const tree = (count) => Array.from({ length: count }, (_, at) => <Comments key={at} id="a" />)
    const { container, rerender } = render(tree(2), { wrapper: providing(adapter) })
    await act(() => desk.answer('a', ['one']))
    await waitFor(() => expect(container.textContent.match(/data=one/g)).toHaveLength(2))
    rerender(tree(1))
    await act(nextTask)
    expect(container).toHaveTextContent('data=one')
    rerender(tree(0))
    await waitFor(() => expect(countHeld()).toBe(0))
    expect(desk.asked).toEqual(['a'])
  })

  it('requests nothing for a render that is thrown away, or on a server', async () => {
    const desk = newDesk()
    const Wrapper = providing(library(desk).adapter)
    const never = new Promise(() => {})
    const Stuck = () => use(never)
    await act(async () =>
      render(
        <Suspense>
          <Comments id="dropped" />
          <Stuck />
        </Suspense>,
        { wrapper: Wrapper },
      ),
    )
    expect(
      renderToString(
        <Wrapper>
          <Comments id="server" />
        </Wrapper>,
      ),
    ).toBe('isLoading isFetching')
    // Anything that was sent would arrive before this does.
    const { container } = await hydrate(
      <Wrapper>
        <Comments id="hydrated" />
      </Wrapper>,
    )
    await act(() => desk.answer('hydrated', ['one']))
    await waitFor(() => expect(container).toHaveTextContent('data=one'))
    expect(desk.asked).toEqual(['hydrated'])
  })
})

describe('RTK Query', () => {
  it('loads again after resetApiState, and keeps no data from before', async () => {
    const desk = newDesk()
    const { adapter, api, store } = rtk(desk)
    const { result } = renderHookWithPorts(() => useKept({ id: 'a' }), { adapters: [adapter] })
    await act(() => desk.answer('a', ['private']))
    await waitFor(() => expect(result.current.isSuccess).toBe(true))
    await act(async () => store.dispatch(api.util.resetApiState()))
    expect(describeResult(result.current)).toBe('isLoading isFetching')
    await act(() => desk.answer('a', ['public']))
    await waitFor(() => expect(result.current.data).toEqual({ comments: ['public'] }))
  })

  it('runs a mutation through useAction, refetches what it invalidates, and drops its entry', async () => {
    const desk = newDesk()
    const { adapter, api, store } = rtk(desk)
    const editorPort = definePort('editor', { post: action() })
    const { useAction } = createHooks(editorPort)
    const editor = fromRedux(editorPort, {
      store,
      actions: { post: rtkMutation(() => api.endpoints.post) },
    })
    const { result } = renderHookWithPorts(() => [useComments({ id: 'a' }), ...useAction('post')], {
      adapters: [adapter, editor],
    })
    await act(() => desk.answer('a', []))
    const post = result.current[1]

    await act(async () => void post('new'))
    expect(result.current[2].isPending).toBe(true)
    await act(() => desk.answer('new'))
    await waitFor(() =>
      expect(result.current[2]).toMatchObject({ isPending: false, error: 'down' }),
    )

    let posting
    await act(async () => void (posting = post('new')))
    await act(() => desk.answer('new', ['saved']))
    expect(await act(() => posting.unwrap())).toEqual({ comments: ['saved'] })
    await act(() => desk.answer('a', ['saved']))
    await waitFor(() => expect(result.current[0].data).toEqual({ comments: ['saved'] }))
    expect(result.current[2]).toMatchObject({ data: { comments: ['saved'] }, error: undefined })
    expect(store.getState().api.mutations).toEqual({})
  })
})
