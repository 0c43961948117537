import { configureStore, createSlice, prepareAutoBatched } from '@reduxjs/toolkit'
import { act, render } from '@testing-library/react'
import { createContext } from 'react'
import { Provider } from 'react-redux'
import { createScope, definePort, PortProvider, usePort } from 'stateport'
import { fromRedux } from 'stateport/redux'
import { renderHookWithPorts, renderWithPorts } from 'stateport/testing'
import { expect, it, vi } from 'vitest'
import { commitCounter, expectPortError, hydrate } from '../support/helpers'
import { clicked, makeStore, todoAdded } from '../support/legacyStore'
import { reduxTodos } from '../support/reduxTodos'
import { todosPort, useTodos } from '../support/todos'

const List = () => useTodos().items.join()
const app = (adapter) => (
  <PortProvider adapters={[adapter]}>
    <List />
    <List />
  </PortProvider>
)
const storeWith = (text) => {
  const store = makeStore()
  store.dispatch(todoAdded(text))
  return store
}

it('subscribes once for all components, and not at all after unmounting', () => {
  const store = makeStore()
  let open = 0
  const subscribe = (listener) => {
    const stop = store.subscribe(listener)
    open++
    return () => (open--, stop())
  }
  const { unmount, container } = render(app(reduxTodos({ ...store, subscribe })))
  act(() => void store.dispatch(todoAdded('a')))
  expect([open, container.textContent]).toEqual([1, 'aa'])
  unmount()
  expect(open).toBe(0)
})

it('ignores an unrelated change, though select builds a new list', () => {
  const store = storeWith('a')
  const { commits, Count } = commitCounter()
  render(<Count id="app">{app(reduxTodos(store))}</Count>)
  act(() => void store.dispatch(clicked()))
  expect(commits).toEqual({ app: 1 })
})

it('follows the provider to another store', () => {
  const tree = (store) => <Provider store={store}>{app(reduxTodos())}</Provider>
  const { rerender, container } = render(tree(storeWith('a')))
  rerender(tree(storeWith('b')))
  expect(container).toHaveTextContent('bb')
})

it('uses the latest select and actions, from a custom context', () => {
  const store = makeStore()
  const context = createContext(null)
  let todos
  const Grab = () => (
    <i
      ref={(
        (value) => () =>
          void (todos = value)
      )(useTodos())}
    />
  )
  const tree = (prefix) => (
    <Provider store={store} context={context}>
      <PortProvider
        adapters={[
          fromRedux(todosPort, {
            context,
            select: () => ({ items: [], filter: prefix }),
            actions: ({ dispatch }) => ({
              add: (text) => dispatch(todoAdded(prefix + text)),
              setFilter() {},
            }),
          }),
        ]}
      >
        <Grab />
      </PortProvider>
    </Provider>
  )
  render(tree('old ')).rerender(tree('new '))
  act(() => void todos.add('a'))
  expect([todos.filter, store.getState().todos.list]).toEqual(['new ', [{ text: 'new a' }]])
})

it('loads through several actions, outside React too', () => {
  const store = makeStore()
  createScope([reduxTodos(store)])
    .get(todosPort)
    .load({ items: ['a'], filter: 'f' })
  expect(store.getState().todos).toMatchObject({ list: [{ text: 'a' }], ui: { query: 'f' } })
})

it("hydrates from react-redux's serverState", async () => {
  const server = storeWith('a')
  const { container } = await hydrate(
    <Provider store={server}>{app(reduxTodos())}</Provider>,
    <Provider store={storeWith('b')} serverState={server.getState()}>
      {app(reduxTodos())}
    </Provider>,
  )
  expect(container).toHaveTextContent('bb')
})

it('corrects a component that rendered a state which the store never announced', () => {
  vi.useFakeTimers()
  const slice = createSlice({
    name: 'n',
    initialState: { n: 0 },
    reducers: {
      set: { prepare: prepareAutoBatched(), reducer: (_, { payload }) => ({ n: payload }) },
    },
  })
  const store = configureStore({ reducer: slice.reducer })
  const port = definePort('batched', { n: 0 })
  const adapters = [fromRedux(port, { store, select: (root) => root, actions: () => ({}) })]
  const { result, rerender } = renderHookWithPorts(() => usePort(port).n, { adapters })
  store.dispatch(slice.actions.set(1))
  rerender()
  expect(result.current).toBe(1)
  store.dispatch(slice.actions.set(0))
  act(() => void vi.runAllTimers())
  expect(result.current).toBe(0)
})

it('says what is missing', () => {
  const withoutStore = () => renderWithPorts(null, { adapters: [reduxTodos()] })
  expectPortError(withoutStore, 'missing-store', '"todos"', '<Provider>')
  expectPortError(() => fromRedux(todosPort, { actions: vi.fn() }), 'invalid-adapter', '`select`')
})
