import type { ReactNode } from 'react'
import { Provider } from 'react-redux'
import { fromRedux } from 'stateport/redux'
import { queryTyped, todoAdded, todosReplaced, type RootState, type Store } from './legacyStore'
import { todosPort } from './todos'

export const reduxTodos = (store?: Store, { canLoad = true } = {}) =>
  fromRedux(todosPort, {
    store,
    select: ({ todos }: RootState) => ({
      items: todos.list.map(({ text }) => text),
      filter: todos.ui.query,
    }),
    actions: ({ dispatch }) => ({
      add: (text) => dispatch(todoAdded(text)),
      setFilter: (filter) => dispatch(queryTyped(filter)),
    }),
    load: canLoad ? ({ items, filter }) => [todosReplaced(items), queryTyped(filter)] : undefined,
  })

export const wrapperFor = (store: Parameters<typeof Provider>[0]['store']) =>
  function Wrapper({ children }: { children: ReactNode }) {
    return <Provider store={store}>{children}</Provider>
  }
