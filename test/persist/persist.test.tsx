import { act, render } from '@testing-library/react'
import { atom, createStore as createJotaiStore } from 'jotai'
import { Activity, useEffect, useLayoutEffect } from 'react'
import { createScope, definePort, memory, override, PortProvider, usePortActions } from 'stateport'
import { fromJotai } from 'stateport/jotai'
import { memoryStorage, persist } from 'stateport/persist'
import { renderHookWithPorts } from 'stateport/testing'
import { fromZustand } from 'stateport/zustand'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { z } from 'zod'
import { createStore } from 'zustand'
import { takeLogs } from '../support/console'
import { expectPortError, hydrate, nextTask } from '../support/helpers'
import { makeStore } from '../support/legacyStore'
import { reduxTodos } from '../support/reduxTodos'
import { envelope, slowStorage, stateIn } from '../support/storages'
import { memoryTodos, todosPort, useTodos } from '../support/todos'

const fields = ['items', 'filter']
const stored = (adapter, options?) => persist(adapter, { storageKey: 'k', fields, ...options })
const List = () => useTodos().items.join()
const app = (adapter, children = <List />) => (
  <PortProvider adapters={[adapter]}>{children}</PortProvider>
)

function open(storage, options?) {
  const errors = []
  const scope = createScope([
    stored(memoryTodos(), { storage, onError: (error) => errors.push(error.code), ...options }),
  ])
  onTestFinished(scope.dispose)
  return { ...scope.get(todosPort), errors, close: scope.dispose }
}

const zustandTodos = () =>
  fromZustand(todosPort, {
    store: () => createStore(() => ({ items: [], filter: '' })),
    select: (state) => state,
    actions: ({ setState }) => ({
      add: (text) => setState(({ items }) => ({ items: [...items, text] })),
      setFilter() {},
    }),
    load: (next) => next,
  })
const atoms = { items: atom([]), filter: atom('') }
const jotaiTodos = () =>
  fromJotai(todosPort, {
    atoms,
    store: createJotaiStore(),
    actions: ({ get, set }) => ({
      add: (text) => set(atoms.items, [...get(atoms.items), text]),
      setFilter() {},
    }),
  })

describe.each([
  ['memory', memoryTodos],
  ['Redux', () => reduxTodos(makeStore())],
  ['Zustand', zustandTodos],
  ['Jotai', jotaiTodos],
])('over %s', (_, adapter) => {
  it.each(['localStorage', 'sessionStorage'])('survives a reload in %s', (name) => {
    const options = name === 'localStorage' ? {} : { storage: sessionStorage }
    onTestFinished(() => sessionStorage.clear())
    const first = renderHookWithPorts(() => useTodos(), { adapters: [stored(adapter(), options)] })
    act(() => void first.result.current.add('a'))
    first.unmount()
    expect(JSON.parse(window[name].getItem('k'))).toEqual({
      stateport: 1,
      version: 0,
      savedAt: expect.any(Number),
      state: { items: ['a'], filter: '' },
    })
    expect(render(app(stored(adapter(), options))).container).toHaveTextContent('a')
  })

  it("keeps one user's data out of another's key", () => {
    const storage = memoryStorage({ a: envelope({ items: ['private'] }) })
    const inner = adapter()
    const tree = (storageKey) => app(stored(inner, { storage, storageKey }))
    const { rerender, container } = render(tree('a'))
    rerender(tree('b'))
    expect([container.textContent, storage.getItem('b')]).toEqual(['', null])
    rerender(tree('a'))
    expect(container).toHaveTextContent('private')
  })
})

it('resets an outside store for a new provider with another key', () => {
  const storage = memoryStorage({ a: envelope({ items: ['private'] }) })
  const inner = reduxTodos(makeStore())
  const tree = (storageKey) => (
    <div key={storageKey}>{app(stored(inner, { storage, storageKey }))}</div>
  )
  const { rerender, container } = render(tree('a'))
  rerender(tree('b'))
  expect([container.textContent, storage.getItem('b'), stateIn(storage, 'a').items]).toEqual([
    '',
    null,
    ['private'],
  ])
})

it.each(['adapters', 'scope'])(
  'hydrates what the server showed, then what is stored, from %s',
  async (kind) => {
    const tree = (storage) => {
      const adapters = [stored(memoryTodos(), { storage })]
      return (
        <PortProvider {...(kind === 'scope' ? { scope: createScope(adapters) } : { adapters })}>
          <List />
        </PortProvider>
      )
    }
    const { html, container } = await hydrate(
      tree(memoryStorage()),
      tree(memoryStorage({ k: envelope({ items: ['a', 'b'] }) })),
    )
    expect([html, container.textContent]).toEqual(['', 'a,b'])
  },
)

it("hydrates a scope from the server's snapshot, under wrappers and with two keys", async () => {
  const tree = (storage) => {
    const items = stored(memoryTodos(), { storage, fields: ['items'] })
    const both = stored(items, { storage, fields: ['filter'], storageKey: 'f' })
    const scope = createScope([override(both, {})])
    scope.restore({ todos: { filter: 'server' } })
    return (
      <PortProvider scope={scope}>
        <Summary />
      </PortProvider>
    )
  }
  const Summary = () => useTodos(({ items, filter }) => `${items}/${filter}`)
  const { html, container } = await hydrate(
    tree(memoryStorage()),
    tree(memoryStorage({ k: envelope({ items: ['a'] }), f: envelope({ filter: 'stored' }) })),
  )
  expect([html, container.textContent]).toEqual(['/server', 'a/server'])
})

it('has read synchronous storage before any effect of a child', () => {
  const storage = memoryStorage({ k: envelope({ items: ['stored'] }) })
  function Child() {
    const { add } = usePortActions(todosPort)
    useLayoutEffect(() => add('mount'), [add])
    useEffect(() => () => add('unmount'), [add])
    return null
  }
  render(app(stored(memoryTodos(), { storage }), <Child />), { reactStrictMode: false }).unmount()
  expect(stateIn(storage, 'k').items).toEqual(['stored', 'mount', 'unmount'])
})

describe('slow storage', () => {
  const initial = () => ({ k: envelope({ items: ['stored'], filter: 'stored' }) })

  it('merges field by field with changes made before the read ends, even after unmounting', async () => {
    const { storage, disk, open: answer } = slowStorage(initial())
    const todos = open(storage)
    todos.actions.setFilter('local')
    todos.close()
    answer()
    await nextTask()
    expect(stateIn(disk, 'k')).toEqual({ items: ['stored'], filter: 'local' })
  })

  it('shows a read that ended while the tree was hidden', async () => {
    const { storage, disk, open: answer } = slowStorage(initial())
    const tree = (mode) => (
      <Activity mode={mode}>{app(stored(memoryTodos(), { storage }))}</Activity>
    )
    const { rerender, container } = render(tree('visible'))
    rerender(tree('hidden'))
    await act(async () => answer())
    await act(async () => rerender(tree('visible')))
    expect([container.textContent, stateIn(disk, 'k').items]).toEqual(['stored', ['stored']])
  })
})

describe('tabs', () => {
  it('settle on the last value, and write nothing back', () => {
    const storage = memoryStorage()
    const setItem = vi.fn(storage.setItem)
    const [a, b, deaf] = [
      open(storage),
      open({ ...storage, setItem }),
      open(storage, { syncTabs: false }),
    ]
    a.actions.setFilter('one')
    a.actions.setFilter('two')
    expect([b.getState().filter, deaf.getState().filter, setItem.mock.calls]).toEqual([
      'two',
      '',
      [],
    ])
  })

  it('follow storage events, and a key that is removed', () => {
    const todos = open(localStorage)
    localStorage.setItem('k', envelope({ items: ['other tab'] }))
    window.dispatchEvent(new StorageEvent('storage', { key: 'k' }))
    expect(todos.getState().items).toEqual(['other tab'])
    localStorage.clear()
    window.dispatchEvent(new StorageEvent('storage', { key: null }))
    expect([todos.getState().items, localStorage.length]).toEqual([[], 0])
  })
})

describe('stored text', () => {
  it.each([
    envelope({ items: ['a'] }).slice(0, -3),
    'null',
    '',
    '[]',
    '{"items":[]}',
    envelope({ items: 'a' }),
    envelope({ items: null }),
  ])('that is unreadable is reported and kept: %s', (text) => {
    const storage = memoryStorage({ k: text, 'k:unreadable': 'earlier' })
    const todos = open(storage)
    todos.actions.add('new')
    expect([stateIn(storage, 'k').items, todos.errors]).toEqual([['new'], ['unreadable']])
    expect([storage.getItem('k:unreadable'), storage.getItem('k:unreadable:2')]).toEqual([
      'earlier',
      text,
    ])
  })

  it('is reported with the key that holds its copy', () => {
    const onError = vi.fn()
    open(memoryStorage({ k: 'broken', 'k:unreadable': 'earlier' }), { onError })
    expect(onError.mock.calls).toMatchObject([
      [{ message: expect.stringContaining('kept under "k:unreadable:2"') }],
    ])
  })

  it('loads with a byte-order mark, spaces, a missing field and keys that it does not know', () => {
    const storage = memoryStorage({
      k: `\ufeff ${envelope({ items: ['a'], later: 1 }, { by: 'x' })}\r\n`,
    })
    const todos = open(storage)
    todos.actions.add('b')
    expect([stateIn(storage, 'k'), todos.errors]).toEqual([
      { items: ['a', 'b'], filter: '', later: 1 },
      [],
    ])
  })

  it('loses only what the schema objects to', () => {
    const storage = memoryStorage({ k: envelope({ items: ['a', 1, 'b'], filter: 2 }) })
    const todos = open(storage, {
      schema: z.object({ items: z.array(z.string()), filter: z.string() }),
    })
    expect([todos.getState().items, todos.getState().filter, todos.errors]).toEqual([
      ['a', 'b'],
      '',
      ['unreadable'],
    ])
  })

  it('is upgraded from an older version, or kept if it cannot be', () => {
    const old = () => memoryStorage({ k: envelope({ list: 'a b' }, { version: 1 }) })
    const upgrade = vi.fn(({ list }) => ({ items: list.split(' ') }))
    expect(open(old(), { version: 2, upgrade }).getState().items).toEqual(['a', 'b'])
    expect(upgrade).toHaveBeenCalledWith({ list: 'a b' }, 1)
    expect(open(old(), { version: 2 }).errors).toEqual(['unreadable'])
  })

  it.each([{ version: 1 }, { stateport: 2 }, { stateport: 2, unset: true }])(
    'is never overwritten when it has %o',
    (newer) => {
      const text = envelope({ items: ['future'] }, newer)
      const storage = memoryStorage({ k: text })
      const todos = open(storage)
      todos.actions.add('a')
      expect([todos.getState().items, storage.getItem('k'), todos.errors]).toEqual([
        ['a'],
        text,
        ['newer-version'],
      ])
    },
  )

  it('is ignored when older than maxAge', () => {
    const aged = (age) =>
      open(memoryStorage({ k: envelope({ items: ['a'] }, { savedAt: Date.now() - age }) }), {
        maxAge: 60_000,
      })
    expect([aged(0).getState().count, aged(61_000).getState().count]).toEqual([1, 0])
  })
})

describe('failing storage', () => {
  it.each(['getItem', 'setItem'])(
    'leaves the action working when %s throws, and catches up',
    (method) => {
      const storage = memoryStorage({ k: envelope({ filter: 'stored' }) })
      const broken = vi.spyOn(storage, method).mockImplementation(() => {
        throw new Error('blocked')
      })
      const todos = open(storage)
      todos.actions.add('a')
      expect([todos.getState().items, todos.errors[0]]).toEqual([['a'], 'storage-failed'])
      broken.mockRestore()
      todos.close()
      expect(stateIn(storage, 'k')).toEqual({ items: ['a'], filter: 'stored' })
    },
  )

  it('logs by default when localStorage throws on access', () => {
    vi.spyOn(globalThis, 'localStorage', 'get').mockImplementation(() => {
      throw new Error('SecurityError')
    })
    expect(open(undefined, { onError: undefined }).getState().items).toEqual([])
    expect(takeLogs()).toEqual([
      expect.stringContaining('"k" of the "todos" port could not be read'),
    ])
  })

  it('reports a Map instead of storing it empty', () => {
    const todos = open(memoryStorage())
    todos.load({ items: [new Map([[1, 2]])] })
    expect(todos.errors).toEqual(['storage-failed'])
  })
})

const unstorable = [
  ['a Map', (n) => new Map([[n, n]])],
  ['a Set', (n) => new Set([n])],
  ['a Set inside a record', (n) => ({ tags: new Set([n]) })],
  ['a BigInt', (n) => BigInt(n)],
  ['a cycle', (n, ring = { n }) => Object.assign(ring, { ring })],
]

describe('a value that JSON cannot hold', () => {
  function setUp(value) {
    const port = definePort('odd', { value })
    return { port, inner: memory(port, () => ({})) }
  }

  it.each(unstorable)('is reported when it changes, and not stored: %s', (_, make) => {
    const { port, inner } = setUp(make(0))
    const [storage, onError] = [memoryStorage(), vi.fn()]
    const { ports } = renderHookWithPorts(() => null, {
      adapters: [stored(inner, { fields: ['value'], storage, onError })],
    })
    expect(onError).not.toHaveBeenCalled()
    ports.set(port, { value: make(1) })
    expect(onError.mock.calls).toMatchObject([[{ code: 'storage-failed' }]])
    expect([ports.get(port).getState().value, storage.getItem('k')]).toEqual([make(1), null])
  })

  it.each([...unstorable, ['a RegExp', (n) => new RegExp(n)]])(
    'is still reset for the next user: %s',
    (_, make) => {
      const { port, inner } = setUp(make(0))
      const storage = memoryStorage()
      let instance
      const tree = (storageKey) => (
        <PortProvider
          adapters={[
            stored(inner, { fields: ['value'], storage, storageKey, onError() {} }),
            memory(
              todosPort,
              ({ resolve }) => ((instance = resolve(port)), { add() {}, setFilter() {} }),
            ),
          ]}
        />
      )
      const { rerender } = render(tree('a'))
      act(() => instance.load({ value: make(1) }))
      rerender(tree('b'))
      expect(instance.getState().value).toEqual(make(0))
    },
  )
})

it('stores that a field was cleared, and refuses a date that nothing would revive', () => {
  const storage = memoryStorage()
  const [a, b] = [open(storage), open(storage)]
  a.load({ filter: 'x' })
  a.load({ filter: undefined })
  expect([b.getState().filter, open(storage).getState().filter]).toEqual([undefined, undefined])
  a.load({ filter: new Date(0) })
  expect(a.errors).toEqual(['storage-failed'])

  const schema = z.object({ filter: z.coerce.date().optional() })
  open(storage, { schema }).load({ filter: new Date(0) })
  expect(open(storage, { schema }).getState().filter).toEqual(new Date(0))
})

it('refuses a set-up that cannot work', () => {
  expectPortError(() => persist(memoryTodos(), { fields }), 'invalid-option', '`storageKey`')
  expectPortError(() => stored(memoryTodos(), { fields: ['count'] }), 'derived-field', '"count"')
  expectPortError(
    () => createScope([stored(reduxTodos(makeStore(), { canLoad: false }))]),
    'cannot-load',
    '`load`',
  )
})
