import { configureStore } from '@reduxjs/toolkit'
import { act, render, screen } from '@testing-library/react'
import { useEffect, useInsertionEffect, useState } from 'react'
import { createScope, fixed, fromHook, override, PortProvider } from 'stateport'
import { cartPort, persistCart } from 'stateport/cart'
import { cartSlice, reduxCart } from 'stateport/cart/redux'
import { migrate } from 'stateport/migrate'
import { memoryStorage, persist } from 'stateport/persist'
import { timezonePort } from 'stateport/timezone'
import { describe, expect, it, vi } from 'vitest'
import { nextTask } from '../support/helpers'
import { envelope, slowStorage, stateIn } from '../support/storages'
import { memoryTodos, todosPort, useTodos } from '../support/todos'

function hookTodos() {
  let load
  function useMembers() {
    const [fields, set] = useState({ items: [], filter: '' })
    useInsertionEffect(() => void (load = set), [])
    const add = (text) => set((old) => ({ ...old, items: [...old.items, text] }))
    return { ...fields, add, setFilter() {} }
  }
  return fromHook(todosPort, useMembers, { useLoad: () => (fields) => load(fields) })
}

function List() {
  const { items, add } = useTodos()
  return <button onClick={() => add('new')}>{items.join()}</button>
}
const app = (...adapters) => (
  <PortProvider adapters={adapters}>
    <List />
  </PortProvider>
)
const shown = () => screen.getByRole('button').textContent
const click = () => screen.getByRole('button').click()
const milk = () => ({ a: envelope({ items: ['milk'] }) })

describe.each([
  ['a hook', hookTodos],
  [
    'a migration from a hook',
    () => migrate({ from: hookTodos(), to: memoryTodos(), stage: 'live', once: [] }),
  ],
])('persist over %s', (kind, make) => {
  const storing =
    (storage, inner = make()) =>
    (options?) =>
      persist(inner, { storage, storageKey: 'a', fields: ['items'], ...options })

  it('keeps its state when an adapter is listed before it', () => {
    const storage = memoryStorage(milk())
    const todos = storing(storage)
    render(app(todos())).rerender(app(fixed(timezonePort), todos()))
    act(click)
    expect([shown(), stateIn(storage, 'a').items]).toEqual(['milk,new', ['milk', 'new']])
  })

  it.each([{ storageKey: 'b' }, { storageKey: 'b', key: 'b' }])('starts empty for %o', (other) => {
    const storage = memoryStorage(milk())
    const todos = storing(storage)
    render(app(todos())).rerender(app(todos(other)))
    act(click)
    expect(['a', 'b'].map((key) => stateIn(storage, key).items)).toEqual([['milk'], ['new']])
  })

  it('makes the write that is due when it unmounts before a call has rendered', async () => {
    const { storage, disk, open } = slowStorage(milk())
    const merge = (base, local, stored) => ({
      items: [...stored.items, ...local.items.slice(base.items.length)],
    })
    const { unmount } = render(app(storing(storage)({ merge })))
    act(click)
    act(() => (click(), unmount()))
    open()
    await nextTask()
    // The migration reads from memory, which takes the second call at once.
    const added = kind === 'a hook' ? ['new'] : ['new', 'new']
    expect(stateIn(disk, 'a').items).toEqual(['milk', ...added])
  })

  it('keeps an item that has not rendered when a slow read ends', async () => {
    const { storage, disk, open } = slowStorage(milk())
    const merge = (base, local, stored) => ({
      items: [...stored.items, ...local.items.slice(base.items.length)],
    })
    render(app(storing(storage)({ merge })))
    await act(async () => {
      click()
      open()
      await nextTask()
    })
    await act(nextTask)
    expect([shown(), stateIn(disk, 'a').items]).toEqual(['milk,new', ['milk', 'new']])
  })
})

describe.each([
  ['a hook', hookTodos],
  ['an overridden hook', () => override(hookTodos(), {})],
  [
    'a migration that reads a hook',
    () => migrate({ from: hookTodos(), to: memoryTodos(), stage: 'shadow', once: [] }),
  ],
])('before React has rendered %s', (_, make) => {
  const options = { storageKey: 'a', fields: ['items'] }

  it('a load is not taken for a change to write', () => {
    const storage = memoryStorage(milk())
    const setItem = vi.spyOn(storage, 'setItem')
    render(app(persist(make(), { ...options, storage })))
    expect([shown(), setItem.mock.calls]).toEqual(['milk', []])
  })

  it("a call is kept beside another tab's write", async () => {
    const storage = memoryStorage()
    const merge = (base, local, stored) => ({
      items: [...stored.items, ...local.items.slice(base.items.length)],
    })
    render(app(persist(make(), { ...options, storage, merge })))
    act(() => {
      click()
      storage.setItem('a', milk().a)
    })
    await act(nextTask)
    expect([shown(), stateIn(storage, 'a').items]).toEqual(['milk,new', ['milk', 'new']])
  })
})

it("never shows an effect one user's data beside another's key", () => {
  const storage = memoryStorage(milk())
  const seen = new Set()
  function Sync({ user }) {
    const { items } = useTodos()
    useEffect(() => void seen.add(`${user}:${items}`))
    return null
  }
  const tree = (user) => (
    <PortProvider
      adapters={[persist(memoryTodos(), { storage, storageKey: user, fields: ['items'] })]}
    >
      <Sync user={user} />
    </PortProvider>
  )
  render(tree('a')).rerender(tree('b'))
  expect([...seen].filter((pair) => pair !== 'a:')).toEqual(['a:milk', 'b:'])
})

it('counts a change once when two instances persist one store, and after one has left', () => {
  const store = configureStore({ reducer: { cart: cartSlice.reducer } })
  const storage = memoryStorage()
  const [first, second] = [0, 1].map(() =>
    createScope([persistCart(reduxCart({ store }), { storage })]),
  )
  const cart = second.get(cartPort)
  cart.actions.addItem({ id: 'tea', name: 'Tea', price: 450 })
  first.dispose()
  cart.actions.incrementItem('tea')
  expect([cart.getState().count, stateIn(storage, 'stateport:cart').lines[0].quantity]).toEqual([
    2, 2,
  ])
})
