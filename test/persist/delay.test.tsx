import { act, render } from '@testing-library/react'
import { createScope, PortProvider } from 'stateport'
import { cartPort, memoryCart, persistCart } from 'stateport/cart'
import { memoryStorage, persist } from 'stateport/persist'
import { beforeEach, expect, it, vi } from 'vitest'
import { envelope, stateIn } from '../support/storages'
import { memoryTodos, useTodos } from '../support/todos'
import { openFields } from './support'

beforeEach(() => void vi.useFakeTimers())

function open() {
  const storage = memoryStorage()
  const setItem = vi.spyOn(storage, 'setItem')
  return { storage, setItem, tab: openFields({ text: '', other: '' }, storage, { delay: 100 }) }
}

it('gathers changes into one write, counted from the first', () => {
  const { storage, setItem, tab } = open()
  tab.set({ text: 'a' })
  vi.advanceTimersByTime(99)
  tab.set({ text: 'ab' })
  expect(setItem).not.toHaveBeenCalled()
  vi.advanceTimersByTime(1)
  expect([setItem.mock.calls.length, stateIn(storage, 'k').text, vi.getTimerCount()]).toEqual([
    1,
    'ab',
    0,
  ])
})

it("shows another tab's write at once, and still waits with its own", () => {
  const { storage, tab } = open()
  tab.set({ text: 'mine' })
  storage.setItem('k', envelope({ text: '', other: 'theirs' }))
  expect([tab.getState().other, stateIn(storage, 'k').text]).toEqual(['theirs', ''])
  vi.advanceTimersByTime(100)
  expect(stateIn(storage, 'k')).toEqual({ text: 'mine', other: 'theirs' })
})

it.each([
  ['visibilitychange', () => document],
  ['pagehide', () => window],
])('writes at %s, and at once while the page is hidden', (type, getTarget) => {
  const { storage, tab } = open()
  tab.set({ text: 'a' })
  vi.spyOn(document, 'visibilityState', 'get').mockReturnValue('hidden')
  getTarget().dispatchEvent(new Event(type))
  expect(stateIn(storage, 'k').text).toBe('a')
  tab.set({ text: 'ab' })
  expect(stateIn(storage, 'k').text).toBe('ab')
})

it('writes to the old key when the key changes, and when the provider unmounts', () => {
  const storage = memoryStorage()
  function Add() {
    const { add } = useTodos()
    return <button onClick={() => add('new')} />
  }
  const tree = (storageKey) => (
    <PortProvider
      adapters={[persist(memoryTodos(), { storage, storageKey, fields: ['items'], delay: 100 })]}
    >
      <Add />
    </PortProvider>
  )
  const { rerender, unmount, getByRole } = render(tree('a'))
  act(() => getByRole('button').click())
  rerender(tree('b'))
  act(() => getByRole('button').click())
  expect([stateIn(storage, 'a'), storage.getItem('b')]).toEqual([{ items: ['new'] }, null])
  unmount()
  expect([stateIn(storage, 'b'), vi.getTimerCount()]).toEqual([{ items: ['new'] }, 0])
})

it('counts each change once in the carts of two tabs', () => {
  const storage = memoryStorage()
  const carts = [100, 50].map((delay) =>
    createScope([persistCart(memoryCart(), { storage, delay })]).get(cartPort),
  )
  for (const cart of [...carts, ...carts])
    cart.actions.addItem({ id: 'tea', name: 'Tea', price: 1 })
  expect(storage.getItem('stateport:cart')).toBeNull()
  vi.runAllTimers()
  expect(carts.map((cart) => cart.getState().count)).toEqual([4, 4])
})
