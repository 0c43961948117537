import { createAction } from '@reduxjs/toolkit'
import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query'
import type { Post } from './posts'

export interface RootState {
  posts: { draft: string; byId: Record<string, Post> }
}

export const postLiked = createAction<string>('posts/liked')
export const selectPostById = (root: RootState, id: string) => root.posts.byId[id]

export const api = createApi({
  baseQuery: fetchBaseQuery({ baseUrl: '/api' }),
  endpoints: (build) => ({
    getComments: build.query<string[], string>({ query: (id) => `posts/${id}/comments` }),
    addPost: build.mutation<Post, string>({
      query: (title) => ({ url: 'posts', method: 'POST', body: { title } }),
    }),
  }),
})
