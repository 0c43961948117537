import { act } from '@testing-library/react'
import { atom, createStore as createJotaiStore } from 'jotai'
import { atomWithReducer } from 'jotai/utils'
import { useState } from 'react'
import { action, createHook, definePort, fromHook } from 'stateport'
import { fromJotai } from 'stateport/jotai'
import { memoryStorage, persist } from 'stateport/persist'
import { renderHookWithPorts } from 'stateport/testing'
import { fromZustand } from 'stateport/zustand'
import { describe, expect, it, vi } from 'vitest'
import { createStore } from 'zustand'
import { envelope, stateIn } from '../support/storages'
import { todosPort, useTodos } from '../support/todos'
import { reported } from './support'

const milk = envelope({ items: ['milk'], filter: '' })

function mount(adapter) {
  const storage = memoryStorage({ k: milk })
  const errors = []
  const options = { storage, storageKey: 'k', fields: ['items', 'filter'] }
  const { result, unmount } = renderHookWithPorts(() => useTodos(), {
    adapters: [persist(adapter, { ...options, onError: (error) => errors.push(error) })],
  })
  return { storage, errors, result, unmount }
}

function reducerTodos(reducer) {
  const atoms = { items: atomWithReducer([], reducer), filter: atom('') }
  return fromJotai(todosPort, {
    atoms,
    store: createJotaiStore(),
    actions: ({ set }) => ({
      add: (text) => set(atoms.items, { type: 'add', text }),
      setFilter: (filter) => set(atoms.filter, filter),
    }),
  })
}

function useLocalTodos() {
  const [items, setItems] = useState([])
  const [filter, setFilter] = useState('')
  return { items, filter, setFilter, add: (text) => setItems([...items, text]) }
}

describe.each([
  [
    'atomWithReducer',
    () => reducerTodos((items, { type, text }) => (type === 'add' ? [...items, text] : items)),
  ],
  ['a hook', () => fromHook(todosPort, useLocalTodos, { useLoad: () => () => {} })],
])('a load that %s ignores', (_, make) => {
  it('is reported, and nothing is written over the field', () => {
    const { storage, errors, result, unmount } = mount(make())
    act(() => void result.current.add('eggs'))
    unmount()
    expect(storage.getItem('k')).toBe(milk)
    expect(errors).toMatchObject([reported('cannot-load', 'at items,')])
  })

  it('does not stop the other fields from being stored', () => {
    const { storage, result } = mount(make())
    act(() => void result.current.setFilter('m'))
    expect(stateIn(storage, 'k')).toEqual({ items: ['milk'], filter: 'm' })
  })
})

it('keeps a copy of a load that the store alters, and writes only at the next change', () => {
  const { storage, errors, result } = mount(
    reducerTodos((items, { text = '?' }) => [...items, text]),
  )
  expect([storage.getItem('k'), storage.getItem('k:unreadable')]).toEqual([milk, milk])
  act(() => void result.current.add('eggs'))
  expect(stateIn(storage, 'k').items).toEqual(['?', 'eggs'])
  expect(errors).toMatchObject([reported('cannot-load', 'at items,')])
})

it('goes on storing once a slow store shows the load', () => {
  const store = createStore(() => ({ items: [], filter: '' }))
  const { storage, result } = mount(
    fromZustand(todosPort, {
      store,
      select: (state) => state,
      actions: () => ({ add() {}, setFilter() {} }),
      load: () => ({}),
    }),
  )
  act(() => store.setState({ items: ['milk'] }))
  act(() => store.setState({ items: ['milk', 'eggs'] }))
  expect([result.current.count, stateIn(storage, 'k').items]).toEqual([2, ['milk', 'eggs']])
})

it('takes a rebuilt instance for no fault, and for no change', () => {
  class Point {
    constructor({ x }) {
      this.x = x
    }
  }
  const port = definePort('view', { at: null, settings: {}, touch: action })
  const storage = memoryStorage({ k: envelope({ at: { x: 2 }, settings: { b: 2, a: 1 } }) })
  const setItem = vi.spyOn(storage, 'setItem')
  const store = createStore(() => ({ at: { x: 0 }, settings: { b: 0, a: 0 }, other: 0 }))
  const adapter = fromZustand(port, {
    store,
    select: ({ at, settings }) => ({ at: new Point(at), settings }),
    actions: () => ({ touch: () => store.setState({ other: 1 }) }),
    load: (fields) => fields,
  })
  const onError = vi.fn()
  const useView = createHook(port)
  const { result } = renderHookWithPorts(() => useView(), {
    adapters: [persist(adapter, { storage, storageKey: 'k', fields: ['at', 'settings'], onError })],
  })
  act(() => void result.current.touch())
  expect([result.current.at.x, setItem.mock.calls, onError.mock.calls]).toEqual([2, [], []])
})

it('takes keys that the store adds for no fault', () => {
  const initial = { settings: { alerts: true, theme: 'light' } }
  const port = definePort('preferences', initial)
  const adapter = fromZustand(port, {
    store: createStore(() => initial),
    select: (state) => state,
    actions: () => ({}),
    load: ({ settings }) => ({ settings: { ...initial.settings, ...settings } }),
  })
  const storage = memoryStorage({ k: envelope({ settings: { theme: 'light' } }) })
  const { ports } = renderHookWithPorts(() => null, {
    adapters: [persist(adapter, { storage, storageKey: 'k', fields: ['settings'] })],
  })
  ports.set(port, { settings: { theme: 'dark' } })
  expect(stateIn(storage, 'k').settings).toEqual({ alerts: true, theme: 'dark' })
})
