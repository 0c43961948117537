// One port on every adapter and wrapper. Each backend is a component that provides it.
import { configureStore } from '@reduxjs/toolkit'
import { atom, createStore as createJotaiStore } from 'jotai'
import { useState } from 'react'
import { Provider } from 'react-redux'
import {
  action,
  createProvider,
  createScope,
  definePort,
  fixed,
  fromHook,
  fromStore,
  memory,
  override,
  PortProvider,
} from 'stateport'
import { fromJotai } from 'stateport/jotai'
import { migrate } from 'stateport/migrate'
import { memoryStorage, persist } from 'stateport/persist'
import { fromRedux } from 'stateport/redux'
import { fromZustand } from 'stateport/zustand'
import { createStore } from 'zustand'

export const start = { count: 0, names: ['a'], board: { todo: 0, done: 0 } }
export const port = definePort(
  'alike',
  { ...start, patch: action },
  { derive: ({ names }) => ({ size: names.length }) },
)

const reducer = (state = start, { payload }) => (payload ? { ...state, ...payload } : state)
export const patched = (payload) => ({ type: 'patched', payload })

const inMemory = () => memory(port, ({ set }) => ({ patch: set }))

const onRedux = (store) =>
  fromRedux(port, {
    store,
    // Every field is built anew for each change to any.
    select: (root) => structuredClone(root),
    actions: ({ dispatch }) => ({ patch: (fields) => void dispatch(patched(fields)) }),
    load: patched,
  })
const onOwnRedux = () => onRedux(configureStore({ reducer }))

const onZustand = () =>
  fromZustand(port, {
    store: () => createStore(() => start),
    select: (state) => state,
    actions: ({ setState }) => ({ patch: setState }),
    load: (fields) => fields,
  })

function onJotai() {
  const atoms = Object.fromEntries(
    Object.entries(start).map(([name, value]) => [name, atom(value)]),
  )
  const patch = atom(null, (_, set, fields) => {
    for (const name in fields) set(atoms[name], fields[name])
  })
  return fromJotai(port, {
    store: createJotaiStore(),
    atoms,
    actions: ({ set }) => ({ patch: (fields) => set(patch, fields) }),
  })
}

const onMutableStore = () =>
  fromStore(port, () => {
    const state = { ...start }
    const listeners = new Set()
    function patch(fields) {
      Object.assign(state, fields)
      for (const listener of listeners) listener()
    }
    return {
      getState: () => state,
      subscribe: (listener) => (listeners.add(listener), () => listeners.delete(listener)),
      actions: { patch },
    }
  })

function useMembers() {
  const [fields, setFields] = useState(start)
  return { ...fields, patch: (change) => setFields((old) => ({ ...old, ...change })) }
}

function onHook() {
  let patch
  return fromHook(
    port,
    function useOwnMembers() {
      const members = useMembers()
      patch = members.patch
      return members
    },
    { useLoad: () => patch },
  )
}

const persisted = (adapter) =>
  persist(adapter, { storageKey: 'alike', storage: memoryStorage(), fields: Object.keys(start) })

const listing = (make) =>
  function Listed({ children }) {
    const [adapter] = useState(make)
    return <PortProvider adapters={[adapter]}>{children}</PortProvider>
  }

const FromProps = createProvider(port)

export const backends = {
  memory: listing(inMemory),
  Zustand: listing(onZustand),
  Jotai: listing(onJotai),
  'a store that changes in place': listing(onMutableStore),
  fromHook: listing(onHook),
  Redux: function OnRedux({ children }) {
    const [store] = useState(() => configureStore({ reducer }))
    return (
      <Provider store={store}>
        <PortProvider adapters={[onRedux()]}>{children}</PortProvider>
      </Provider>
    )
  },
  fixed: function Fixed({ children }) {
    return <PortProvider adapters={[fixed(port, useMembers())]}>{children}</PortProvider>
  },
  createProvider: function ByProps({ children }) {
    return <FromProps {...useMembers()}>{children}</FromProps>
  },
  'a scope': function Scoped({ children }) {
    const [scope] = useState(() => createScope([inMemory()]))
    return <PortProvider scope={scope}>{children}</PortProvider>
  },
  'override of Redux': listing(() => override(onOwnRedux(), {})),
  'override of fromHook': listing(() => override(onHook(), {})),
  'persist of memory': listing(() => persisted(inMemory())),
  'persist of fromHook': listing(() => persisted(onHook())),
  ...Object.fromEntries(
    ['old', 'shadow', 'live', 'new'].map((stage) => [
      `migrate in ${stage}`,
      listing(() => migrate({ from: onOwnRedux(), to: onZustand(), stage, once: [] })),
    ]),
  ),
}
