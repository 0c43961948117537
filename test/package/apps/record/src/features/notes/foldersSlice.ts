import { createSlice, type PayloadAction } from '@reduxjs/toolkit'
import type { RootState } from '../../app/store'

export const foldersSlice = createSlice({
  name: 'folders',
  initialState: { open: 'home' },
  reducers: {
    folderOpened(state, { payload }: PayloadAction<string>) {
      state.open = payload
    },
  },
})

export const { folderOpened } = foldersSlice.actions
export const selectOpenFolder = (state: RootState) => state.folders.open
