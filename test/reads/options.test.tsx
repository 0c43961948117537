import { createAsyncThunk, createSelector } from '@reduxjs/toolkit'
import { act } from '@testing-library/react'
import { action, createScope, definePort, lookup, type Lookup } from 'stateport'
import { fromRedux, selectorFactory } from 'stateport/redux'
import { fromZustand } from 'stateport/zustand'
import { describe, expect, it, vi } from 'vitest'
import { createStore } from 'zustand'
import { newReduxStore, patched, port, running, start, useFind } from './support'

const instanceOf = (adapter) => createScope([adapter]).get(adapter.port)

describe.each([
  ['fromRedux', fromRedux, newReduxStore],
  ['fromZustand', fromZustand, (state) => createStore(() => state)],
])('%s', (_, bind, storeOf) => {
  const formPort = definePort('form', { text: 'blank', size: 1 })

  it.each([
    [
      { text: 'a', size: 2, other: 3 },
      { text: 'a', size: 2 },
    ],
    [{ text: null }, { text: null, size: 1 }],
    [undefined, { text: 'blank', size: 1 }],
  ])('picks the fields from a slice of %j', (form, fields) => {
    const adapter = bind(formPort, { store: storeOf({ form }), slice: (root) => root.form })
    expect(instanceOf(adapter).getState()).toEqual(fields)
  })

  it('needs no option that the port has no members for', () => {
    const finder = definePort<{ size: Lookup<() => number> }>('finder', { size: lookup() })
    const adapter = bind(finder, { store: storeOf({ n: 2 }), lookups: { size: ({ n }) => n } })
    expect(instanceOf(adapter).read('size').getState()).toBe(2)
  })
})

it('makes one selector for each list of arguments, so that each memoises', () => {
  const make = vi.fn((id) => createSelector([(root) => root.titles[id]], (title) => [title]))
  const { showHook, patch } = running(
    fromRedux(port, {
      store: newReduxStore(),
      slice: (root) => root,
      lookups: { find: selectorFactory(make) },
      actions: { patch: patched },
    }),
  )
  const { result } = showHook(() => [useFind('a'), useFind('a'), useFind('b')])
  const [, , b] = result.current
  act(() => void patch({ titles: { ...start.titles, a: 'X' } }))
  expect(result.current).toEqual([['X'], ['X'], ['B']])
  expect(result.current[2]).toBe(b)
  expect(make.mock.calls).toEqual([['a'], ['b']])
})

it('dispatches an object of creators and thunks, and returns what dispatch does', async () => {
  const store = newReduxStore()
  const { actions } = instanceOf(
    fromRedux(definePort('creators', { patch: action(), add: action(), save: action() }), {
      store,
      actions: {
        patch: patched,
        add: (a, b) => (_, getState) => getState().tick + a + b,
        save: createAsyncThunk('save', async (title) => ({ saved: title })),
      },
    }),
  )
  expect(actions.patch({ tick: 1 })).toEqual(patched({ tick: 1 }))
  expect(actions.add(2, 3)).toBe(6)
  expect(await actions.save('A').unwrap()).toEqual({ saved: 'A' })
})
