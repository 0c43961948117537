import { act } from '@testing-library/react'
import { atom, createStore as createJotaiStore } from 'jotai'
import { createScope, definePort, PortProvider, usePort } from 'stateport'
import { fromJotai } from 'stateport/jotai'
import { renderHookWithPorts } from 'stateport/testing'
import { fromZustand } from 'stateport/zustand'
import { describe, expect, it } from 'vitest'
import { create } from 'zustand'
import { persist } from 'zustand/middleware'
import { expectPortError, hydrate } from '../support/helpers'

const sizePort = definePort('size', { width: 0, height: 0 })
const actions = () => ({})

describe('fromZustand', () => {
  const onStore = (store) =>
    fromZustand(sizePort, { store, select: (state) => state, actions, load: (fields) => fields })
  const makeStore = () => create(() => ({ width: 1, height: 1 }))

  it('follows a store that the user made, and never resets it', () => {
    const store = makeStore()
    const { result, unmount } = renderHookWithPorts(() => usePort(sizePort).width, {
      adapters: [onStore(store)],
    })
    act(() => store.setState({ width: 2 }))
    expect(result.current).toBe(2)
    unmount()
    expect(
      createScope([onStore(store)])
        .get(sizePort)
        .getState().width,
    ).toBe(2)
  })

  it('makes a store for each instance from a function', () => {
    const adapter = onStore(makeStore)
    createScope([adapter]).get(sizePort).load({ width: 2 })
    expect(createScope([adapter]).get(sizePort).getState().width).toBe(1)
  })

  it("hydrates a store that Zustand's persist has already filled", async () => {
    const Width = () => usePort(sizePort).width
    const app = (store) => (
      <PortProvider adapters={[onStore(store)]}>
        <Width />
      </PortProvider>
    )
    localStorage.setItem('size', JSON.stringify({ state: { width: 5 }, version: 0 }))
    const stored = create(persist(() => ({ width: 1, height: 1 }), { name: 'size' }))
    const { container } = await hydrate(app(makeStore()), app(stored))
    expect(container).toHaveTextContent('5')
  })
})

describe('fromJotai', () => {
  const width = atom(1)
  const run = (height) =>
    createScope([
      fromJotai(sizePort, { atoms: { width, height }, actions, store: createJotaiStore() }),
    ]).get(sizePort)

  it('loads several atoms as one change', () => {
    const size = run(atom(1))
    const seen = []
    size.subscribe(() => seen.push(size.getState()))
    size.load({ width: 2, height: 3 })
    expect(seen).toEqual([{ width: 2, height: 3 }])
  })

  it('loads beside a read-only atom, but not into it', () => {
    const size = run(atom((get) => get(width) * 2))
    size.load({ width: 2 })
    size.load({ width: 3, height: 6 })
    expectPortError(
      () => size.load({ width: 4, height: 1 }),
      'cannot-load',
      '"height"',
      'read-only',
    )
    expect(size.getState()).toEqual({ width: 3, height: 6 })
  })

  it('names a field that has no atom', () => {
    const adapter = fromJotai(sizePort, { atoms: { width }, actions, store: createJotaiStore() })
    expectPortError(() => createScope([adapter]), 'missing-field', '"height"')
  })
})
