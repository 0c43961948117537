import type { ReactNode } from 'react'
import { Provider } from 'react-redux'
import { legacy_createStore as createStore } from 'redux'
import { fromRedux } from 'stateport/redux'
import { fromZustand } from 'stateport/zustand'
import { create } from 'zustand'
import { counterPort } from './counter'

// An interface, as such apps have them: it does not fit an index signature.
interface Added {
  type: 'added'
  amount: number
}

export interface Root {
  total: number
}

const added = (amount: number): Added => ({ type: 'added', amount })

function reducer(root: Root = { total: 0 }, action: Added): Root {
  return action.type === 'added' ? { total: root.total + action.amount } : root
}

export function onRedux() {
  const store = createStore(reducer)
  const adapter = fromRedux(counterPort, {
    select: (root: Root) => ({ count: root.total }),
    lookups: { times: (root, factor) => root.total * factor },
    actions: ({ dispatch }) => ({ add: (amount) => void dispatch(added(amount)) }),
  })
  return {
    adapters: [adapter],
    wrapper: ({ children }: { children: ReactNode }) => (
      <Provider store={store}>{children}</Provider>
    ),
  }
}

export function onReduxStore() {
  const adapter = fromRedux(counterPort, {
    store: createStore(reducer),
    select: (root) => ({ count: root.total }),
    lookups: { times: (root, factor) => root.total * factor },
    actions: { add: added },
  })
  return { adapters: [adapter] }
}

export function onZustand() {
  const useStore = create(() => ({ count: 0 }))
  const adapter = fromZustand(counterPort, {
    store: useStore,
    slice: (state) => state,
    lookups: { times: (state, factor) => state.count * factor },
    actions: (store) => ({
      add: (amount) => store.setState(({ count }) => ({ count: count + amount })),
    }),
  })
  return { adapters: [adapter] }
}
