import { action, createHook, definePort } from 'stateport'

export interface Todos {
  items: readonly string[]
  add(text: string): unknown
}

export const todosPort = definePort<Todos, { count: number }>(
  'todoList',
  { items: [], add: action },
  { derive: ({ items }) => ({ count: items.length }) },
)

export const useTodos = createHook(todosPort)
