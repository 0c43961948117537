import { createApi, fakeBaseQuery } from '@reduxjs/toolkit/query/react'

export const api = createApi({
  baseQuery: fakeBaseQuery<{ message: string }>(),
  tagTypes: ['comments'],
  endpoints: () => ({}),
})

const comments: Record<string, string[]> = { a: ['First'] }

const commentsApi = api.injectEndpoints({
  endpoints: (build) => ({
    getComments: build.query<string[], string>({
      queryFn: async (id) =>
        comments[id] ? { data: [...comments[id]] } : { error: { message: 'No such post' } },
      providesTags: ['comments'],
    }),
    addComment: build.mutation<number, { id: string; text: string }>({
      queryFn: async ({ id, text }) => ({ data: comments[id].push(text) }),
      invalidatesTags: ['comments'],
    }),
  }),
})

export const { useGetCommentsQuery, useLazyGetCommentsQuery, useAddCommentMutation } = commentsApi
