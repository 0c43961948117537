import type { StoryObj } from '@storybook/react-vite'
import type {} from 'stateport/storybook'
import { onZustand } from '../app/backends'
import { Counter, counterPort, memoryCounter } from '../app/counter'

export default { title: 'Counter', component: Counter }

export const Started: StoryObj = {
  parameters: { ports: { backends: { memory: () => memoryCounter, zustand: onZustand } } },
  play({ ports }) {
    const { add } = ports.get(counterPort).actions
    add(5)
    // @ts-expect-error an argument has the wrong type
    void ('five' satisfies Parameters<typeof add>[0])
  },
}
