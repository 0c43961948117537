import { combineReducers, combineSlices, configureStore } from '@reduxjs/toolkit'
import { act, render } from '@testing-library/react'
import { createStore as createJotaiStore } from 'jotai'
import { atomWithStorage } from 'jotai/utils'
import { Component, useEffect, useLayoutEffect, useState } from 'react'
import { Provider, useSelector } from 'react-redux'
import { persistReducer, persistStore } from 'redux-persist'
import {
  action,
  createScope,
  definePort,
  fixed,
  memory,
  override,
  PortProvider,
  usePort,
  usePortEntry,
  withPort,
} from 'stateport'
import { authPort } from 'stateport/auth'
import { authSlice, reduxAuth } from 'stateport/auth/redux'
import { cartPort } from 'stateport/cart'
import { cartSlice, reduxCart } from 'stateport/cart/redux'
import { contractCases, defineContract } from 'stateport/contract'
import { fromJotai } from 'stateport/jotai'
import { migrate } from 'stateport/migrate'
import { memoryStorage, persist } from 'stateport/persist'
import { fromRedux } from 'stateport/redux'
import { renderHookWithPorts, renderWithPorts } from 'stateport/testing'
import { timezonePort } from 'stateport/timezone'
import { reduxTimezone, timezoneSlice } from 'stateport/timezone/redux'
import { fromZustand } from 'stateport/zustand'
import { describe, expect, it, vi } from 'vitest'
import { create } from 'zustand'
import { persist as zustandPersist } from 'zustand/middleware'
import { Boundary } from '../support/Boundary'
import { takeLogs } from '../support/console'
import { expectPortError } from '../support/helpers'
import { memoryTodos, todosPort, useTodos } from '../support/todos'

const actions = () => ({})
const patchable = (initial) =>
  configureStore({
    reducer: (state = initial, { patch }) => (patch ? { ...state, ...patch } : state),
  })
const patch = (store, patch) => store.dispatch({ type: 'patch', patch })

const wrappers = [
  ['alone', (adapter) => adapter],
  ['in override', (adapter) => override(adapter, {})],
  [
    'in persist',
    (adapter) => persist(adapter, { storageKey: 'k', storage: memoryStorage(), fields: [] }),
  ],
  ['in migrate', (from) => migrate({ from, to: fixed(from.port), stage: 'old', once: [] })],
]

it('shows a new order of keys in a derived field and in a selection', () => {
  const port = definePort(
    'columns',
    { order: ['todo', 'done'] },
    {
      derive: ({ order }) => ({ byName: Object.fromEntries(order.map((name) => [name, 0])) }),
    },
  )
  const { result, ports } = renderHookWithPorts(() => usePort(port, ({ byName }) => byName), {
    adapters: [memory(port, actions)],
  })
  ports.set(port, { order: ['done', 'todo'] })
  expect(Object.keys(result.current)).toEqual(['done', 'todo'])
})

it('runs a stable selector once for each change, so an effect on its result ends', () => {
  const toLabels = vi.fn(({ items }) => items.map((label) => ({ label })))
  function useMirrored() {
    const labels = useTodos(toLabels)
    const [mirror, setMirror] = useState()
    useEffect(() => setMirror([...labels]), [labels])
    return mirror
  }
  const { result, ports } = renderHookWithPorts(useMirrored, { adapters: [memoryTodos(['a'])] })
  toLabels.mockClear()
  ports.set(todosPort, { items: ['b'] })
  expect(result.current).toEqual([{ label: 'b' }])
  expect(toLabels).toHaveBeenCalledOnce()
})

describe.each(wrappers)('an adapter %s', (_, wrap) => {
  const port = definePort('looping', { count: 0, setCount: action })
  const onRedux = (store) =>
    fromRedux(port, {
      store,
      select: (root) => root,
      actions: () => ({ setCount: (count) => patch(store, { count }) }),
      load: (patch) => ({ type: 'patch', patch }),
    })

  it.each([
    ['memory', () => memory(port, ({ set }) => ({ setCount: (count) => set({ count }) }))],
    ['Redux', () => onRedux(patchable({ count: 0 }))],
  ])("on %s lets React end a layout effect's loop", (_, make) => {
    function Loop() {
      const { count, setCount } = usePort(port)
      useLayoutEffect(() => void (count < 1000 && setCount(count + 1)))
      return null
    }
    expect(() => renderWithPorts(<Loop />, { adapters: [wrap(make())] })).toThrow(
      'Maximum update depth',
    )
  })

  const notePort = definePort('note', { text: '', tags: [] })
  const Text = () => usePort(notePort).text
  const Tag = () => usePortEntry(notePort, 'tags', 0)
  function Note({ children }) {
    const id = useSelector((root) => root.id)
    const select = ({ byId }) => ({ text: byId[id].text, tags: [byId[id].text] })
    const adapter = fromRedux(notePort, { select, actions, load: () => [] })
    return <PortProvider adapters={[wrap(adapter)]}>{children}</PortProvider>
  }

  describe.each([Text, Tag])('read by %o', (Reader) => {
    function renderNote() {
      const store = patchable({ id: 1, byId: { 1: { text: 'one' }, 2: { text: 'two' } } })
      const { container } = render(
        <Provider store={store}>
          <Note>
            <Boundary>
              <Reader />
            </Boundary>
          </Note>
        </Provider>,
        { onCaughtError() {} },
      )
      return { container, change: (to) => act(() => void patch(store, to)) }
    }

    it('shows the next entity when one action deletes the selected one and moves on', () => {
      const { container, change } = renderNote()
      change({ id: 2, byId: { 2: { text: 'two' } } })
      expect(container.textContent).toBe('two')
      change({ byId: { 2: { text: 'edited' } } })
      expect(container.textContent).toBe('edited')
    })

    it('sends a select that goes on throwing to the error boundary', () => {
      const { container, change } = renderNote()
      change({ byId: {} })
      expect(container.textContent).toContain('TypeError')
    })
  })
})

describe('withPort', () => {
  class WithMethod extends Component {
    componentDidUpdate({ todos }) {
      this.props.onUpdate(todos.filter, this.props.todos.filter)
    }
    render = () => null
  }
  class WithField extends Component {
    componentDidUpdate = ({ todos }) => this.props.onUpdate(todos.filter, this.props.todos.filter)
    render = () => null
  }
  const Wrapped = (props) => <WithMethod {...props} />

  it.each([WithMethod, WithField, Wrapped])('tells %o of a field read only on update', (Inner) => {
    const Connected = withPort(todosPort, 'todos')(Inner)
    const onUpdate = vi.fn()
    const { ports } = renderWithPorts(<Connected onUpdate={onUpdate} />, {
      adapters: [memoryTodos()],
    })
    ports.set(todosPort, { filter: 'x' })
    expect(onUpdate.mock.calls).toEqual([['', 'x']])
  })

  it('renders a class that compares nothing only for what it read', () => {
    const rendered = vi.fn(() => null)
    class Count extends Component {
      render = () => rendered(this.props.todos.count)
    }
    const Connected = withPort(todosPort, 'todos')(Count)
    const { ports } = renderWithPorts(<Connected />, { adapters: [memoryTodos()] })
    rendered.mockClear()
    ports.set(todosPort, { filter: 'x' })
    expect(rendered).not.toHaveBeenCalled()
  })
})

it("leaves a persisted Zustand store's initial state alone when there is no server", () => {
  const port = definePort('greeting', { name: '' })
  const store = create(zustandPersist(() => ({ user: null }), { name: 'user' }))
  store.setState({ user: { name: 'Ada' } })
  const adapter = fromZustand(port, { store, select: ({ user }) => ({ name: user.name }), actions })
  const { result } = renderHookWithPorts(() => usePort(port).name, { adapters: [adapter] })
  expect(result.current).toBe('Ada')
})

it("runs the ready slices under redux-persist's persistReducer", async () => {
  const storage = { getItem: async () => null, setItem: async () => {}, removeItem: async () => {} }
  const reducers = [cartSlice, authSlice, timezoneSlice].map(({ name, reducer }) => [
    name,
    persistReducer({ key: name, storage, timeout: 0 }, reducer),
  ])
  const store = configureStore({
    reducer: combineReducers(Object.fromEntries(reducers)),
    middleware: (defaults) => defaults({ serializableCheck: false }),
  })
  await new Promise((done) => persistStore(store, null, done))
  const scope = createScope([
    reduxCart({ store }),
    reduxAuth({ store, api: { login: async () => null } }),
    reduxTimezone({ store }),
  ])
  scope.get(cartPort).actions.addItem({ id: 1, name: 'Mug', price: 100 })
  scope.get(timezonePort).actions.setPreferredTimezone('UTC')
  expect(store.getState().cart).toHaveProperty('_persist')
  expect(scope.get(cartPort).getState().count).toBe(1)
  expect(scope.get(authPort).getState().status).toBe('anonymous')
  expect(scope.get(timezonePort).getState()).toEqual({ preferredTimezone: 'UTC' })
  scope.dispose()
})

it('names the remedy for a slice that is injected lazily, and the remedy works', () => {
  const reducer = combineSlices(timezoneSlice)
  const store = configureStore({ reducer })
  const injected = cartSlice.injectInto(reducer)
  const run = (options) => createScope([reduxCart({ store, ...options })]).get(cartPort)
  expectPortError(run, 'missing-slice', 'select: injected.selectSlice')
  expect(run({ select: injected.selectSlice }).getState().count).toBe(0)
})

it("tells a scope's first subscriber of the value that atomWithStorage finds", () => {
  localStorage.setItem('theme', '"dark"')
  const port = definePort('theme', { theme: '' })
  const atoms = { theme: atomWithStorage('theme', 'light') }
  const theme = createScope([fromJotai(port, { atoms, actions, store: createJotaiStore() })]).get(
    port,
  )
  const seen = []
  theme.subscribe(() => seen.push(theme.getState().theme))()
  expect(seen).toEqual(['dark'])
})

it('moves from a provided port to an optional one with no provider', () => {
  const { result, rerender } = renderHookWithPorts((port) => ({ ...usePort(port) }), {
    adapters: [memoryTodos()],
    initialProps: todosPort,
  })
  rerender(timezonePort)
  expect(result.current.preferredTimezone).toBeNull()
  expect(takeLogs()).toEqual([])
})

it('reads on through a result that was frozen', () => {
  const { result, ports } = renderHookWithPorts(() => Object.freeze(useTodos()), {
    adapters: [memoryTodos()],
  })
  ports.set(todosPort, { filter: 'x' })
  expect([result.current.filter, Object.isFrozen(result.current)]).toEqual(['x', true])
  ports.set(todosPort, { filter: 'y' })
  expect(result.current.filter).toBe('y')
})

it.each([Infinity, 2 ** 40])('lets a contract wait %d ms', async (timeout) => {
  const contract = defineContract(todosPort, {
    async waits({ actions, getState }, { until }) {
      setTimeout(actions.add, 30, 'late')
      await until(({ count }) => count, timeout)
      expect(getState().items).toEqual(['late'])
    },
  })
  await contractCases(contract, memoryTodos)[0].run()
})

it('takes state that is nested too deeply to compare', () => {
  const nested = () => Array.from({ length: 20_000 }).reduce((next) => ({ next }), null)
  const port = definePort('deep', { chain: nested() })
  const deep = createScope([memory(port, actions)]).get(port)
  const chain = nested()
  deep.load({ chain })
  expect(deep.getState().chain === chain).toBe(true)
})
