import { replay } from 'stateport/record'
import { ports } from './ports'

export default replay(ports, {
  format: 1,
  start: { todoList: { fields: { items: ['milk'] } } },
  steps: [
    {
      port: 'todoList',
      action: 'add',
      args: ['eggs'],
      returns: undefined,
      state: { todoList: { fields: { items: ['milk', 'eggs'] } } },
    },
  ],
})
