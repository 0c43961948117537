import { legacy_createStore as createStore } from 'redux'

function reducer(state = { todos: { list: ['é'] }, name: 'Zoë' }, { type, text }) {
  if (type === 'ADD') return { ...state, todos: { list: [...state.todos.list, text] } }
  if (type === "it's `odd` ${name}") return { ...state, name: text }
  return state
}

export const makeStore = () => createStore(reducer)
