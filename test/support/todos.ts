import { action, createHook, definePort, memory } from 'stateport'

export interface Todos {
  items: readonly string[]
  filter: string
  add(text: string): void
  setFilter(filter: string): void
}

export const todosPort = definePort<Todos, { count: number; long: string[] }>(
  'todos',
  { items: [], filter: '', add: action, setFilter: action },
  {
    derive: ({ items }) => ({ count: items.length, long: items.filter((item) => item.length > 5) }),
  },
)

export const useTodos = createHook(todosPort)

export const memoryTodos = (
  items: readonly string[] = [],
  options?: { key?: string; name?: string },
) =>
  memory(
    todosPort,
    ({ set }) => ({
      add: (text) => set(({ items }) => ({ items: [...items, text] })),
      setFilter: (filter) => set({ filter }),
    }),
    { initial: { items }, ...options },
  )
