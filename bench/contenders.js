// Each contender takes the initial state and gives a provider, three hooks and two updates.
import { configureStore } from '@reduxjs/toolkit'
import {
  atom,
  createStore as createJotaiStore,
  Provider as JotaiProvider,
  useAtomValue,
} from 'jotai'
import { createContext, createElement as h, useContext, useLayoutEffect, useState } from 'react'
import { Provider as ReduxProvider, useSelector } from 'react-redux'
import {
  action,
  definePort,
  memory,
  PortProvider,
  usePort,
  usePortActions,
  usePortEntry,
} from 'stateport'
import { migrate } from 'stateport/migrate'
import { fromRedux } from 'stateport/redux'
import { createContext as createSelectable, useContextSelector } from 'use-context-selector'
import { createStore, useStore } from 'zustand'

export const selectHot = (state) => state.hot
export const selectCold = (state) => state.cold
const withRow = (at, value) => (state) => ({ rows: state.rows.with(at, value) })

// A plain reducer: Immer's cost would be the same for both Redux contenders, and hide their difference.
export const makeReduxStore = (initial) =>
  configureStore({
    reducer: (state = initial, { type, payload }) =>
      type === 'patch'
        ? { ...state, ...payload }
        : type === 'row'
          ? { ...state, rows: state.rows.with(...payload) }
          : state,
  })
export const reduxActions = ({ dispatch }) => ({
  setHot: (hot) => dispatch({ type: 'patch', payload: { hot } }),
  setRow: (...payload) => dispatch({ type: 'row', payload }),
})
export const patchActions = (set) => ({
  setHot: (hot) => set(() => ({ hot })),
  setRow: (at, value) => set(withRow(at, value)),
})

export const port = definePort('bench', {
  hot: 0,
  cold: 0,
  rows: [],
  setHot: action,
  setRow: action,
})
const inMemory = (initial) => memory(port, ({ set }) => patchActions(set), { initial })
const onRedux = fromRedux(port, {
  select: (state) => state,
  actions: reduxActions,
  load: (payload) => ({ type: 'patch', payload }),
})

export function onPorts(adapter, store, hooks) {
  const actions = {}
  function Expose() {
    const own = usePortActions(adapter.port)
    useLayoutEffect(() => void Object.assign(actions, own), [own])
    return null
  }
  return {
    actions,
    Provider({ children }) {
      const provided = h(PortProvider, { adapters: [adapter] }, h(Expose), children)
      return store ? h(ReduxProvider, { store }, provided) : provided
    },
    useHot: () => usePort(port).hot,
    useCold: () => usePort(port).cold,
    useRow: (at) => usePortEntry(port, 'rows', at),
    ...hooks,
  }
}

const bySelector = (useSelected) => ({
  useHot: () => useSelected(selectHot),
  useCold: () => useSelected(selectCold),
  useRow: (at) => useSelected((state) => state.rows[at]),
})

function onContext(initial, Context, useSelected) {
  const actions = {}
  return {
    actions,
    Provider({ children }) {
      const [value, set] = useState(initial)
      useLayoutEffect(
        () =>
          void Object.assign(
            actions,
            patchActions((change) => set((state) => ({ ...state, ...change(state) }))),
          ),
        [],
      )
      return h(Context.Provider, { value }, children)
    },
    ...bySelector(useSelected),
  }
}

const Plain = createContext()
const Selectable = createSelectable()

export const contenders = {
  memory: (initial) => onPorts(inMemory(initial)),
  'memory, selector form': (initial) =>
    onPorts(
      inMemory(initial),
      null,
      bySelector(function useSelected(select) {
        return usePort(port, select)
      }),
    ),
  fromRedux: (initial) => onPorts(onRedux, makeReduxStore(initial)),
  'fromRedux in shadow': (initial) =>
    onPorts(
      migrate({ from: onRedux, to: inMemory(initial), stage: 'shadow', once: [] }),
      makeReduxStore(initial),
    ),
  Zustand(initial) {
    const store = createStore(() => initial)
    return {
      actions: patchActions(store.setState),
      Provider: ({ children }) => h(Plain.Provider, { value: store }, children),
      ...bySelector(function useSelected(select) {
        return useStore(useContext(Plain), select)
      }),
    }
  },
  useSelector(initial) {
    const store = makeReduxStore(initial)
    return {
      actions: reduxActions(store),
      Provider: ({ children }) => h(ReduxProvider, { store }, children),
      ...bySelector(useSelector),
    }
  },
  Jotai(initial) {
    const store = createJotaiStore()
    const [hot, cold] = [atom(initial.hot), atom(initial.cold)]
    const rows = initial.rows.map((value) => atom(value))
    return {
      actions: {
        setHot: (value) => store.set(hot, value),
        setRow: (at, value) => store.set(rows[at], value),
      },
      Provider: ({ children }) => h(JotaiProvider, { store }, children),
      useHot: () => useAtomValue(hot),
      useCold: () => useAtomValue(cold),
      useRow: (at) => useAtomValue(rows[at]),
    }
  },
  'use-context-selector': (initial) =>
    onContext(initial, Selectable, function useSelected(select) {
      return useContextSelector(Selectable, select)
    }),
  context: (initial) =>
    onContext(initial, Plain, function useSelected(select) {
      return select(useContext(Plain))
    }),
  'floor (useState)'() {
    const setters = []
    const remember = (at, set) => void (setters[at] = set)
    function useOwn(at) {
      const [value, set] = useState(0)
      remember(at, set)
      return value
    }
    return {
      actions: {
        setHot: (value) => setters.forEach((set) => set(value)),
        setRow: (at, value) => setters[at](value),
      },
      Provider: ({ children }) => children,
      useHot: useOwn,
      useCold: () => useState(0)[0],
      useRow: useOwn,
    }
  },
}
