import { configureStore } from '@reduxjs/toolkit'
import { atom, createStore as createJotaiStore } from 'jotai'
import {
  memo,
  startTransition,
  useDeferredValue,
  useLayoutEffect,
  useReducer,
  useState,
} from 'react'
import { createRoot } from 'react-dom/client'
import {
  action,
  createHooks,
  definePort,
  fromHook,
  lookup,
  memory,
  PortProvider,
  query,
  querySource,
  usePort,
  usePortEntry,
} from 'stateport'
import { fromJotai } from 'stateport/jotai'
import { migrate } from 'stateport/migrate'
import { memoryStorage, persist } from 'stateport/persist'
import { fromRedux } from 'stateport/redux'
import { fromZustand } from 'stateport/zustand'
import { createStore } from 'zustand'

const name = new URLSearchParams(location.search).get('adapter')
const hasReads = !['fromJotai', 'migrate'].includes(name)
const ifReads = (members) => (hasReads ? members : {})
const port = definePort(
  'counter',
  { count: 0, increment: action, ...ifReads({ plus: lookup(), loaded: query() }) },
  { derive: ({ count }) => ({ list: [count] }) },
)
const { useCount, usePlus, useLoaded } = createHooks(port)
const plus = ({ count }, { amount }) => ({ sum: count + amount })
const following = ({ getState, subscribe }) =>
  querySource(() => ({
    getState: () => ({ status: 'success', data: getState().count }),
    subscribe,
    refetch() {},
  }))
const readsOf = (store) => ifReads({ lookups: { plus }, queries: { loaded: following(store) } })
const next = ({ count }) => ({ count: count + 1 })
const countAtom = atom(0)
const inMemory = () =>
  memory(port, ({ get, set, subscribe }) => ({
    increment: () => set(next),
    ...ifReads({ plus: (by) => plus(get(), by), loaded: following({ getState: get, subscribe }) }),
  }))
const reduxStore = configureStore({
  reducer: (state = { count: 0 }, { type }) => (type === 'up' ? next(state) : state),
})
const zustandStore = createStore(() => ({ count: 0 }))
const onRedux = () =>
  fromRedux(port, {
    store: reduxStore,
    ...readsOf(reduxStore),
    select: (state) => state,
    actions: ({ dispatch }) => ({ increment: () => dispatch({ type: 'up' }) }),
  })

const adapters = {
  memory: inMemory,
  fromRedux: onRedux,
  fromZustand: () =>
    fromZustand(port, {
      store: zustandStore,
      ...readsOf(zustandStore),
      select: (state) => state,
      actions: ({ setState }) => ({ increment: () => setState(next) }),
    }),
  fromJotai: () =>
    fromJotai(port, {
      store: createJotaiStore(),
      atoms: { count: countAtom },
      actions: ({ set }) => ({ increment: () => set(countAtom, (count) => count + 1) }),
    }),
  fromHook: () =>
    fromHook(port, function useCounter() {
      const [state, increment] = useReducer(next, { count: 0 })
      return { ...state, increment, plus: (by) => plus(state, by), loaded: () => state.count }
    }),
  persist: () =>
    persist(inMemory(), { storageKey: 'k', fields: ['count'], storage: memoryStorage() }),
  migrate: () => migrate({ from: onRedux(), to: inMemory(), stage: 'shadow', once: [] }),
  // Read with no subscription, to prove that the test can see a tear.
  none: inMemory,
}
const readHooks = [
  function useLookup() {
    return usePlus({ amount: 0 }).sum
  },
  // No two of these share a read, so none is kept in step by another's cache.
  function useOwnLookup(at) {
    return usePlus({ amount: at }).sum - at
  },
  function useQuery(at) {
    return useLoaded(at % 2).data
  },
]
const probe = (window.probe = { tears: 0, slowRenders: 0, outside: 0 })
const readers =
  name === 'none'
    ? [() => probe.outside]
    : [
        function useField() {
          return usePort(port).count
        },
        function useSelection() {
          return usePort(port, ({ count }) => count)
        },
        function useEntry() {
          return usePortEntry(port, 'list', 0)
        },
        useCount,
        ...(hasReads ? readHooks : []),
      ]

probe.readers = readers.length
probe.shown = () => [...document.querySelectorAll('i')].map((cell) => Number(cell.textContent))
const expose = (controls) => void Object.assign(probe, controls)
const checkCommit = () => void (probe.tears += new Set(probe.shown()).size > 1)

function dawdle() {
  probe.slowRenders++
  for (const end = performance.now() + 6; performance.now() < end;);
}

const Slow = memo(function Slow({ useValue, at }) {
  const count = useValue(at)
  useLayoutEffect(checkCommit)
  dawdle()
  return <i>{count}</i>
})

function App() {
  const { increment } = usePort(port)
  const [inTransition, setInTransition] = useState(0)
  const [urgent, setUrgent] = useState(0)
  const round = inTransition + useDeferredValue(urgent)
  const [clicks, setClicks] = useState(0)
  useLayoutEffect(() => {
    expose({
      increment: () => (probe.outside++, increment()),
      incrementInTransition: () => startTransition(increment),
      transition: () => startTransition(() => setInTransition((n) => n + 1)),
      deferred: () => setUrgent((n) => n + 1),
    })
  }, [increment])
  return (
    <main data-round={round} data-clicks={clicks} onClick={() => setClicks(clicks + 1)}>
      {round > 0 &&
        Array.from({ length: 21 }, (_, at) => (
          <Slow key={at} round={round} at={at} useValue={readers[at % readers.length]} />
        ))}
    </main>
  )
}

createRoot(document.getElementById('root')).render(
  <PortProvider adapters={[adapters[name]()]}>
    <App />
  </PortProvider>,
)
