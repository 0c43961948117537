import { fromRedux } from 'stateport/redux'
import { todoAdded, todosReplaced, type RootState } from './store'
import { todosPort } from './todos'

export const reduxTodos = fromRedux(todosPort, {
  select: (root: RootState) => ({ items: root.todos.list }),
  actions: ({ dispatch }) => ({ add: (text) => dispatch(todoAdded(text)) }),
  load: ({ items }) => todosReplaced(items),
})
