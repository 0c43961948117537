import { configureStore, createSlice, type PayloadAction } from '@reduxjs/toolkit'

const todos = createSlice({
  name: 'todos',
  initialState: { list: [] as string[] },
  reducers: {
    todoAdded: (state, { payload }: PayloadAction<string>) => void state.list.push(payload),
    todosReplaced: (_, { payload }: PayloadAction<readonly string[]>) => ({ list: [...payload] }),
  },
})

export const { todoAdded, todosReplaced } = todos.actions
export const makeStore = () => configureStore({ reducer: { todos: todos.reducer } })
export type RootState = ReturnType<ReturnType<typeof makeStore>['getState']>
