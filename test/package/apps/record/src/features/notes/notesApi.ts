import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query/react'

export interface Note {
  id: number
  folder: string
  text: string
}

export const notesApi = createApi({
  baseQuery: fetchBaseQuery({ baseUrl: '/api/notes' }),
  tagTypes: ['Note'],
  endpoints: (build) => ({
    getNotes: build.query<Note[], string>({ query: (folder) => folder, providesTags: ['Note'] }),
    addNote: build.mutation<Note, Omit<Note, 'id'>>({
      query: ({ folder, text }) => ({ url: folder, method: 'POST', body: { text } }),
      invalidatesTags: ['Note'],
    }),
  }),
})

export const { useGetNotesQuery, useAddNoteMutation } = notesApi
