import { action, createHooks, definePort, lookup, memory } from 'stateport'

export const counterPort = definePort('counter', {
  count: 0,
  times: lookup<(factor: number) => number>(),
  add: action<(amount: number) => void>(),
})
export const { useCount, useTimes, useActions } = createHooks(counterPort)

export const memoryCounter = memory(counterPort, ({ get, set }) => ({
  times: (factor) => get().count * factor,
  add: (amount) => set({ count: get().count + amount }),
}))

export function Counter() {
  const { add } = useActions()
  return <button onClick={() => add(1)}>{`Count ${useCount()}, tenfold ${useTimes(10)}`}</button>
}
