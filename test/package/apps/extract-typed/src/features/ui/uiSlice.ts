import { createSlice } from '@reduxjs/toolkit'
import type { RootState } from '@/app/store'

export const uiSlice = createSlice({
  name: 'ui',
  initialState: { isOpen: false, panel: { width: 100 } },
  reducers: { toggled: (state) => void (state.isOpen = !state.isOpen) },
})

export const selectIsOpen = (state: RootState) => state.ui.isOpen
