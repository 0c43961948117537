import { action, createHooks, definePort, lookup, query } from 'stateport'

export interface Post {
  id: string
  title: string
}

export const postsPort = definePort(
  'posts',
  {
    draft: '',
    post: lookup<(id: string) => Post | undefined>(),
    comments: query<(postId: string) => string[], Error>(),
    like: action<(id: string) => void>(),
  },
  { derive: ({ draft }) => ({ length: draft.length }) },
)

export const { useDraft, useLength, usePost, useComments, useActions, useAction } =
  createHooks(postsPort)
