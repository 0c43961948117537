import { fromZustand } from 'stateport/zustand'
import { createStore } from 'zustand'
import { todosPort } from './todos'

export const zustandTodos = fromZustand(todosPort, {
  store: () => createStore(() => ({ list: [] as readonly string[] })),
  select: ({ list }) => ({ items: list }),
  actions: (store) => ({
    add: (text) => store.setState(({ list }) => ({ list: [...list, text] })),
  }),
  load: ({ items }) => ({ list: items }),
})
