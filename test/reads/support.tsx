import { configureStore } from '@reduxjs/toolkit'
import { render, renderHook } from '@testing-library/react'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import {
  action,
  createHooks,
  createScope,
  definePort,
  fromStore,
  lookup,
  memory,
  PortProvider,
  query,
} from 'stateport'
import { fromRedux } from 'stateport/redux'
import { fromZustand } from 'stateport/zustand'
import { createStore } from 'zustand'
import { nextTask } from '../support/helpers'

export const start = { titles: { a: 'A', b: 'B' }, tick: 0 }
export const port = definePort('shelf', {
  ...start,
  find: lookup(),
  shallow: lookup({ isEqual: 'shallow' }),
  sameLength: lookup({ isEqual: (a, b) => a.length === b.length }),
  load: query(),
  patch: action(),
})
export const { useTitles, useTick, useFind, useShallow, useSameLength, useLoad, useAction } =
  createHooks(port)

export const newReduxStore = (state = start) =>
  configureStore({
    // These checks warn when the machine is slow.
    middleware: (defaults) => defaults({ immutableCheck: false, serializableCheck: false }),
    reducer: (root = state, { payload }) => (payload ? { ...root, ...payload } : root),
  })
export const patched = (payload) => ({ type: 'patched', payload })

const everyLookup = (answer) => ({ find: answer, shallow: answer, sameLength: answer })

/** The adapters that hold their own state. Each answers every lookup from `select(state, ...args)`. */
export const stores = {
  memory: (select, load?) =>
    memory(port, ({ get, set }) => ({
      ...everyLookup((...args) => select(get(), ...args)),
      load,
      patch: set,
    })),
  fromRedux: (select, load?) =>
    fromRedux(port, {
      store: newReduxStore(),
      slice: (root) => root,
      lookups: everyLookup(select),
      queries: { load },
      actions: { patch: patched },
    }),
  fromZustand: (select, load?) =>
    fromZustand(port, {
      store: createStore(() => start),
      slice: (state) => state,
      lookups: everyLookup(select),
      queries: { load },
      actions: ({ setState }) => ({ patch: setState }),
    }),
  fromStore: (select, load?) =>
    fromStore(port, () => {
      const { getState, setState, subscribe } = createStore(() => start)
      return {
        getState,
        subscribe,
        lookups: everyLookup((...args) => select(getState(), ...args)),
        queries: { load },
        actions: { patch: setState },
      }
    }),
}

export const selectTitle = ({ titles }, id) => titles[id]

/** Runs an adapter, and gives ways to render under it and to change it. */
export function running(adapter) {
  const scope = createScope([adapter])
  const instance = scope.get(adapter.port)
  const wrapper = ({ children }) => <PortProvider scope={scope}>{children}</PortProvider>
  return {
    scope,
    wrapper,
    read: instance.read,
    patch: instance.actions.patch,
    show: (tree, options?) => render(tree, { wrapper, ...options }),
    showHook: (hook, initialProps?) => renderHook(hook, { wrapper, initialProps }),
  }
}

/** How many of the referenced objects survive a full collection. */
export async function countAlive(references) {
  setFlagsFromString('--expose-gc')
  // A weak reference holds its target until the task that made it has ended.
  await nextTask()
  runInNewContext('gc')()
  return references.filter((reference) => reference.deref()).length
}
