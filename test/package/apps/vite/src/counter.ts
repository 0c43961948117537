import { action, createHook, definePort, memory } from 'stateport'

export const counterPort = definePort<{ count: number; add(): void }, { label: string }>(
  'counter',
  { count: 0, add: action },
  { derive: ({ count }) => ({ label: `Count ${count}` }) },
)
export const useCounter = createHook(counterPort)
export const memoryCounter = memory(counterPort, ({ set }) => ({
  add: () => set(({ count }) => ({ count: count + 1 })),
}))
