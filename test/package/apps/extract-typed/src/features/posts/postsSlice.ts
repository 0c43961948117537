import { createAsyncThunk, createSelector, createSlice, type PayloadAction } from '@reduxjs/toolkit'
import type { RootState } from '@/app/store'

export interface Post {
  id: string
  title: string
  likes: number
}

const byId: Record<string, Post> = {
  a: { id: 'a', title: 'Größe', likes: 0 },
  b: { id: 'b', title: '東京', likes: 5 },
}

export const postsSlice = createSlice({
  name: 'posts',
  initialState: { byId },
  reducers: {
    liked: (state, { payload }: PayloadAction<string>) => void state.byId[payload].likes++,
    removed: (state, { payload }: PayloadAction<string>) => void delete state.byId[payload],
  },
})

export const { liked, removed } = postsSlice.actions
export const measure = createAsyncThunk('posts/measure', async (text: string) => text.length)
export const announce = (onDone: (text: string) => void) => () => onDone('announced')
export const startTask = () => () => ({ cancel: () => 'cancelled' })

export const selectPosts = (state: RootState) => state.posts.byId
export const selectIds = createSelector([selectPosts], (posts) => Object.keys(posts))
export const selectPost = (state: RootState, id: string): Post | undefined => state.posts.byId[id]
export const selectTitleOf = (state: RootState) => (id: string) => state.posts.byId[id]?.title
export const makeSelectLikes = (id: string) => (state: RootState) => state.posts.byId[id]?.likes
