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
  lookup,
  memory,
  override,
  PortProvider,
  query,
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

export const readingPort = definePort(
  'alikeWithReads',
  {
    ...start,
    patch: action,
    name: lookup(),
    checked: lookup(),
    matching: lookup({ isEqual: 'shallow' }),
    label: query(),
  },
  { derive: ({ names }) => ({ size: names.length }) },
)

export const selectors = {
  name: ({ names }, at) => names[at],
  checked({ count }) {
    if (count === 3) throw new Error('three')
    return count
  },
  matching: ({ names }, { text }) => names.filter((name) => name === text),
}

export function loadLabel(at) {
  if (at === 1) throw new Error('no label')
  return `label ${at}`
}

const reducer = (state = start, { payload }) => (payload ? { ...state, ...payload } : state)
// The default middleware warns when the machine is slow.
export const newStore = (reducer) => configureStore({ reducer, middleware: () => [] })
export const patched = (payload) => ({ type: 'patched', payload })

const persisted = (adapter) =>
  persist(adapter, { storageKey: 'alike', storage: memoryStorage(), fields: Object.keys(start) })

const listing = (make) =>
  function Listed({ children }) {
    const [adapter] = useState(make)
    return <PortProvider adapters={[adapter]}>{children}</PortProvider>
  }

/** `lookups` are selectors, and `queries` plain functions. */
function adaptersOf(port, lookups = {}, queries = {}) {
  const bound = (get) =>
    Object.fromEntries(
      Object.entries(lookups).map(([name, select]) => [name, (...args) => select(get(), ...args)]),
    )

  const inMemory = () => memory(port, ({ get, set }) => ({ patch: set, ...bound(get), ...queries }))

  const onRedux = (store) =>
    fromRedux(port, {
      store,
      // Every field is built anew for each change to any.
      select: (root) => structuredClone(root),
      actions: ({ dispatch }) => ({ patch: (fields) => void dispatch(patched(fields)) }),
      load: patched,
      lookups,
      queries,
    })
  const onOwnRedux = () => onRedux(newStore(reducer))

  const onZustand = () =>
    fromZustand(port, {
      store: () => createStore(() => start),
      select: (state) => state,
      actions: ({ setState }) => ({ patch: setState }),
      load: (fields) => fields,
      lookups,
      queries,
    })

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
        lookups: bound(() => state),
        queries,
      }
    })

  function useMembers() {
    const [fields, setFields] = useState(start)
    const patch = (change) => setFields((old) => ({ ...old, ...change }))
    return { ...fields, patch, ...bound(() => fields), ...queries }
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

  const FromProps = createProvider(port)

  const backends = {
    memory: listing(inMemory),
    Zustand: listing(onZustand),
    'a store that changes in place': listing(onMutableStore),
    fromHook: listing(onHook),
    Redux: function OnRedux({ children }) {
      const [store] = useState(() => newStore(reducer))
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
    'override of lookups and queries': function Overridden({ children }) {
      const members = useMembers()
      const reads = Object.keys({ ...lookups, ...queries }).map((name) => [name, members[name]])
      const unanswered = Object.fromEntries(reads.map(([name]) => [name, undefined]))
      const adapter = override(
        fixed(port, { ...members, ...unanswered }),
        Object.fromEntries(reads),
      )
      return <PortProvider adapters={[adapter]}>{children}</PortProvider>
    },
    'persist of memory': listing(() => persisted(inMemory())),
    'persist of fromHook': listing(() => persisted(onHook())),
  }
  return { backends, onOwnRedux, onZustand }
}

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

/** The port in each stage of a migration from Redux to Zustand. */
const migrating = ({ onOwnRedux, onZustand }) =>
  Object.fromEntries(
    ['old', 'shadow', 'live', 'live mirror', 'new'].map((name) => {
      const [stage, live] = name.split(' ')
      const adapter = () => migrate({ from: onOwnRedux(), to: onZustand(), stage, live, once: [] })
      return [`migrate in ${name}`, listing(adapter)]
    }),
  )

const plain = adaptersOf(port)
export const backends = { ...plain.backends, Jotai: listing(onJotai), ...migrating(plain) }

const reading = adaptersOf(readingPort, selectors, { label: loadLabel })
/** Those that can have lookups and queries. */
export const readingBackends = { ...reading.backends, ...migrating(reading) }
