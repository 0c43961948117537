import { configureStore } from '@reduxjs/toolkit'
import { api } from '@/features/posts/api'
import { postsSlice } from '@/features/posts/postsSlice'
import { uiSlice } from '@/features/ui/uiSlice'

export const makeStore = () =>
  configureStore({
    reducer: { posts: postsSlice.reducer, ui: uiSlice.reducer, api: api.reducer },
    middleware: (defaults) =>
      defaults({ serializableCheck: false, immutableCheck: false }).concat(api.middleware),
  })

export type AppStore = ReturnType<typeof makeStore>
export type RootState = ReturnType<AppStore['getState']>
export type AppDispatch = AppStore['dispatch']
