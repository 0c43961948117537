import { createAction, createAsyncThunk, createSelector } from '@reduxjs/toolkit'
import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query'
import { QueryClient } from '@tanstack/react-query'
import { Component, createRef } from 'react'
import {
  action,
  createHook,
  createHooks,
  createProvider,
  createScope,
  definePort,
  fixed,
  fromHook,
  fromStore,
  lookup,
  memory,
  override,
  query,
  querySource,
  skip,
  usePort,
  withHooks,
  type Fields,
  type Lookup,
  type MembersOf,
  type Port,
  type Query,
} from 'stateport'
import { fromRedux, rtkMutation, rtkQuery, selectorFactory } from 'stateport/redux'
import { tanstackQuery } from 'stateport/tanstack'
import { renderWithPorts } from 'stateport/testing'
import { fromZustand } from 'stateport/zustand'
import { expectTypeOf } from 'vitest'
import { createStore } from 'zustand'
import {
  postsPort,
  useAction,
  useActions,
  useComments,
  useDraft,
  useLength,
  usePost,
  type Post,
} from '../support/posts'

interface Root {
  posts: { draft: string; byId: Record<string, Post> }
}
const api = createApi({
  baseQuery: fetchBaseQuery(),
  endpoints: (build) => ({
    comments: build.query<string[], string>({ query: (id) => id }),
    all: build.query<Post[], void>({ query: () => 'all' }),
    add: build.mutation<Post, string>({ query: (title) => title }),
  }),
})
const selectPost = (root: Root, id: string) => root.posts.byId[id]
const liked = createAction<string>('liked')
const first: Post = { id: '1', title: 'First' }

// Shapes
expectTypeOf<Fields<MembersOf<typeof postsPort>>>().toEqualTypeOf<{ draft: string }>()
expectTypeOf<MembersOf<typeof postsPort>['like']>().toEqualTypeOf<(id: string) => void>()
interface Declared {
  post: Lookup<(id: string) => Post>
  all: Query<() => Post[]>
  like(id: string): void
}
const declared = definePort<Declared>('declared', { post: lookup(), all: query(), like: action })
// @ts-expect-error a query where a lookup belongs
definePort<Declared>('declared', { post: query(), all: query(), like: action })
// @ts-expect-error a function where a marker belongs
definePort('inferred', { like: () => {} })
// @ts-expect-error an unknown secret
definePort('inferred', { post: lookup<() => 1>() }, { secret: ['pin'] })
lookup<() => Post>({ isEqual: (a, b) => a.id === b.id })

// Hooks
const { useAll } = createHooks(declared)
export function useEverything(id: string | undefined) {
  expectTypeOf(useDraft()).toBeString()
  expectTypeOf(useLength()).toBeNumber()
  expectTypeOf(usePost('1')).toEqualTypeOf<Post | undefined>()
  // @ts-expect-error a wrong argument
  usePost(1)
  // @ts-expect-error only a query can be skipped
  usePost(skip)
  // @ts-expect-error a missing argument
  useComments()
  useAll(id ? undefined : skip)
  const comments = useComments(id ?? skip)
  expectTypeOf(comments.data).toEqualTypeOf<string[] | undefined>()
  if (comments.isSuccess) expectTypeOf(comments.data).toEqualTypeOf<string[]>()
  if (comments.status === 'error') expectTypeOf(comments.error).toEqualTypeOf<Error>()
  const { data, isSuccess } = useAll()
  if (isSuccess) expectTypeOf(data).toEqualTypeOf<Post[]>()
  expectTypeOf(useActions().like).toEqualTypeOf<(id: string) => void>()
  // @ts-expect-error not an action
  useAction('post')
  // @ts-expect-error `usePort` has no lookups
  void usePort(postsPort).post
  // @ts-expect-error nor has its bound form
  void createHook(postsPort)().comments
  expectTypeOf(usePort(postsPort, ({ draft }) => draft)).toBeString()
}

// A generic port reads as it always has.
export const useSelected = <Item,>(port: Port<{ selected: Item }>): Item => usePort(port).selected
export const fakeOf = <Members,>(port: Port<Members>, members: Partial<Members>) =>
  fixed(port, members)

// Fakes
const inMemory = memory(postsPort, ({ get, invalidate }) => ({
  post: (id) => ({ id, title: get().draft }),
  comments: async (id) => [id],
  like: () => invalidate('comments'),
}))
fixed(postsPort, { post: (id) => ({ id, title: '' }), comments: (id) => [id] })
override(inMemory, { comments: () => Promise.reject(new Error()) })
fromHook(postsPort, () => ({ draft: '', like() {}, post: (id) => ({ id, title: '' }) }))
fromStore(postsPort, () => ({
  getState: () => ({ draft: '' }),
  subscribe: () => () => {},
  actions: { like() {} },
  lookups: { post: (id) => ({ id, title: '' }) },
  queries: {
    comments: querySource((id) => ({
      getState: () => ({ status: 'success', data: [id] }),
      subscribe: () => () => {},
      refetch() {},
    })),
  },
}))
const PostsProvider = createProvider(postsPort)
export const provided = <PostsProvider post={(id) => ({ id, title: '' })} />
// @ts-expect-error a wrong result
fixed(postsPort, { post: () => 1 })
// @ts-expect-error data where a function belongs
fixed(postsPort, { comments: ['a'] })
// @ts-expect-error a wrong result
memory(postsPort, () => ({ like() {}, comments: async () => [1] }))
// @ts-expect-error not a read
memory(postsPort, ({ invalidate }) => ({ like: () => invalidate('draft') }))

// Instances
const read = createScope([inMemory]).get(postsPort).read
expectTypeOf(read('post', '1').getState()).toEqualTypeOf<Post | undefined>()
expectTypeOf(read('comments', '1').getState().data).toEqualTypeOf<string[] | undefined>()
// @ts-expect-error a wrong argument
renderWithPorts(null).ports.get(postsPort).read('post', 1)

// Redux
const queries = { comments: rtkQuery(api.endpoints.comments) }
const slice = (root: Root) => root.posts
const actions = { like: liked }
fromRedux(postsPort, { slice, lookups: { post: selectPost }, queries, actions })
fromRedux(postsPort, {
  slice,
  lookups: { post: (root, id) => root.posts.byId[id] },
  queries: { comments: rtkQuery(() => api.endpoints.comments) },
  actions: ({ dispatch }) => ({ like: (id) => void dispatch(liked(id)) }),
})
fromRedux(postsPort, {
  slice,
  lookups: {
    post: selectorFactory((id) => createSelector([slice], ({ byId }) => byId[id])),
  },
  queries,
  actions: { like: (id) => () => void id },
})
const saved = createAsyncThunk('saved', async (title: string) => title.length)
const editorPort = definePort('editor', {
  all: query<() => Post[]>(),
  add: action<(title: string) => { unwrap: () => Promise<Post> }>(),
  save: action<(title: string) => Promise<unknown> & { unwrap: () => Promise<number> }>(),
})
fromRedux(editorPort, {
  queries: { all: rtkQuery(api.endpoints.all) },
  actions: { add: rtkMutation(api.endpoints.add), save: saved },
})
const editor = createHooks(editorPort)
export const useSaved = (): number | undefined => editor.useAction('save')[1].data
fromRedux(postsPort, {
  slice,
  // @ts-expect-error a wrong selector
  lookups: { post: (root: Root) => root.posts.draft },
  queries,
  actions,
})
// @ts-expect-error a missing lookup
fromRedux(postsPort, { slice, lookups: {}, queries, actions })
// @ts-expect-error no lookups at all
fromRedux(postsPort, { slice, queries, actions })
// @ts-expect-error no actions at all
fromRedux(postsPort, { slice, lookups: { post: selectPost }, queries })
fromRedux(postsPort, {
  // @ts-expect-error a wrong field type
  slice: () => ({ draft: 1 }),
  lookups: { post: selectPost },
  queries,
  actions,
})
fromRedux(postsPort, {
  slice,
  lookups: { post: selectPost },
  // @ts-expect-error another endpoint
  queries: { comments: rtkQuery(api.endpoints.all) },
  // @ts-expect-error a creator of other arguments
  actions: { like: createAction<number>('liked') },
})

// The root's type is found in the selectors too.
const finderPort = definePort('finder', {
  post: lookup<(id: string) => Post | undefined>(),
  like: action,
})
fromRedux(finderPort, {
  lookups: { post: selectPost },
  actions: ({ getState }) => ({ like: () => expectTypeOf(getState()).toEqualTypeOf<Root>() }),
})

// Zustand and TanStack Query
const store = createStore(() => ({ draft: '', byId: { [first.id]: first } }))
fromZustand(postsPort, {
  store,
  slice: (state) => state,
  lookups: { post: (state, id) => state.byId[id] },
  queries: {
    comments: tanstackQuery(new QueryClient(), (id) => ({
      queryKey: ['comments', id],
      queryFn: async () => [id],
    })),
  },
  actions: () => ({ like() {} }),
})

// withHooks
class Card extends Component<{ id: string; post: Post | undefined; draft: string }> {
  static size = 3
}
const Connected = withHooks(function useProps({ id }: { id: string }) {
  return { post: usePost(id), draft: useDraft() }
})(Card)
expectTypeOf(Connected.size).toBeNumber()
// @ts-expect-error a prop of another type
withHooks(() => ({ draft: 1 }))(Card)
export const cards = [
  <Connected id="1" ref={createRef<Card>()} />,
  // @ts-expect-error a missing prop
  <Connected />,
]
