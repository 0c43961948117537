import type { StoryObj } from '@storybook/react-vite'
import type {} from 'stateport/storybook'
import { Counter } from './App'
import { counterPort, memoryCounter } from './counter'

export default { title: 'Counter', component: Counter }

export const Started: StoryObj = {
  parameters: {
    ports: { backends: { memory: () => memoryCounter }, state: { counter: { count: 5 } } },
  },
  play: ({ ports }) => ports.get(counterPort).actions.add(),
}
