// A store that was written without knowing about ports: its names and shape are its own.
import { configureStore, createSlice, type PayloadAction } from '@reduxjs/toolkit'

const todos = createSlice({
  name: 'todos',
  initialState: { list: [] as { text: string }[], ui: { query: '' }, clicks: 0 },
  reducers: {
    todoAdded: (state, { payload }: PayloadAction<string>) =>
      void state.list.push({ text: payload }),
    queryTyped: (state, { payload }: PayloadAction<string>) => void (state.ui.query = payload),
    clicked: (state) => void state.clicks++,
    todosReplaced(state, { payload }: PayloadAction<readonly string[]>) {
      state.list = payload.map((text) => ({ text }))
    },
  },
})

export const { todoAdded, queryTyped, clicked, todosReplaced } = todos.actions
export const makeStore = () => configureStore({ reducer: { todos: todos.reducer } })
export type Store = ReturnType<typeof makeStore>
export type RootState = ReturnType<Store['getState']>
