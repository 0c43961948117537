import { configureStore } from '@reduxjs/toolkit'
import { foldersSlice } from '../features/notes/foldersSlice'
import { notesApi } from '../features/notes/notesApi'

export const store = configureStore({
  reducer: { folders: foldersSlice.reducer, [notesApi.reducerPath]: notesApi.reducer },
  middleware: (defaults) => defaults().concat(notesApi.middleware),
})

export type RootState = ReturnType<typeof store.getState>
export type AppDispatch = typeof store.dispatch
