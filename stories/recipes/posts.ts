import { action, createHooks, definePort, lookup, query } from 'stateport'

export interface Post {
  id: string
  title: string
}

export const postsPort = definePort('blog', {
  draft: '', // a field, typed by its default
  post: lookup<(id: string) => Post | undefined>(), // a read with arguments
  comments: query<(postId: string) => string[]>(), // one that loads, and can fail
  like: action<(id: string) => void>(),
  publish: action<(title: string) => { unwrap: () => Promise<Post> }>(),
})

export const { useDraft, usePost, useComments, useActions, useAction } = createHooks(postsPort)
