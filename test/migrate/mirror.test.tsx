import { act, render } from '@testing-library/react'
import { memo } from 'react'
import { persistReducer, persistStore } from 'redux-persist'
import { fixed, fromHook, memory, PortProvider, usePort } from 'stateport'
import { migrate } from 'stateport/migrate'
import { memoryStorage, persist } from 'stateport/persist'
import { describe, expect, it, vi } from 'vitest'
import { takeLogs } from '../support/console'
import { deferred, expectPortError, nextTask } from '../support/helpers'
import { renderMigration } from '../support/migrating'
import { envelope, slowStorage, stateIn } from '../support/storages'
import { inboxPort, push, reset, twoStores } from '../support/twoStores'
import { setUp } from './support'

const mirror = { live: 'mirror' }
const forms = [
  ['a mirror', mirror],
  ['`once`', { once: ['save', 'send'] }],
]

/** Starts a slow action, and gives what ends it. */
function begin(view, action, item) {
  const gate = deferred()
  act(() => void view.current[action](item, () => gate.promise))
  return () => act(async () => gate.resolve())
}

/** Storage for redux-persist, which answers once it is opened. */
function lateStorage(disk = new Map()) {
  const opened = deferred()
  const storage = {
    getItem: (key) => opened.promise.then(() => disk.get(key)),
    setItem: async (key, text) => void disk.set(key, text),
    removeItem: async (key) => void disk.delete(key),
  }
  const stores = twoStores({
    wrapReducer: (reducer) => persistReducer({ key: 'root', storage, timeout: 0 }, reducer),
  })
  const persistor = persistStore(stores.redux)
  async function restore() {
    opened.resolve()
    await act(nextTask)
  }
  return { stores, disk, restore, flush: () => act(() => persistor.flush()) }
}

describe.each(forms)('in live, with %s and a save in flight', (_, options) => {
  it('a sign-out stays', async () => {
    const { view, write, held, shown } = setUp('live', options)
    act(() => view.current.add('private'))
    const end = begin(view, 'save', 'late')
    act(() => write.from(reset))
    expect(held()).toEqual([[], []])
    await end()
    expect([shown(), ...held()]).toEqual([['late'], ['late'], ['late']])
  })

  it('what redux-persist restores stays, also on disk', async () => {
    const { stores, disk, restore, flush } = lateStorage(
      new Map([['persist:root', '{"items":"[\\"a\\",\\"b\\",\\"c\\"]"}']]),
    )
    const { view, shown } = setUp('live', { stores, ...options })
    const end = begin(view, 'save', 'd')
    await restore()
    await end()
    await flush()
    expect([shown().join(), JSON.parse(disk.get('persist:root')).items]).toEqual([
      'a,b,c,d',
      '["a","b","c","d"]',
    ])
  })

  it('no pushed message is lost', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
    const { view, write, shown, held } = setUp('live', options)
    const wait = () => new Promise((resolve) => setTimeout(resolve, 200))
    for (let at = 0; at < 250; at++) {
      if (at % 50 === 0) view.current.save(`save ${at}`, wait)
      act(() => write.from(push(at)))
      await act(() => vi.advanceTimersByTimeAsync(20))
    }
    expect(new Set(shown()).size).toBe(255)
    expect(held()).toEqual([shown(), shown()])
  })

  it('an action that a saga finishes is applied once', async () => {
    const { view, held } = setUp('live', options)
    await begin(view, 'send', 'a')()
    expect(held()).toEqual([['a'], ['a']])
  })

  it.each(['old', 'shadow'])(
    'calls after a rollback to %s stay, and so does the late one',
    async (stage) => {
      vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
      const { view, setStage, shown, redux } = setUp('live', options)
      const end = begin(view, 'save', 'late')
      setStage(stage)
      await act(() => vi.advanceTimersByTimeAsync(10_000))
      act(() => view.current.add('x'))
      act(() => view.current.add('y'))
      await end()
      expect([shown().join(), redux.getState().items.join()]).toEqual(['x,y,late', 'x,y,late'])
    },
  )
})

it('applies a repeated call once, though it outlasts a rollback on both sides', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
  const { view, setStage, shown, fates } = setUp('live')
  const end = begin(view, 'save', 'late')
  setStage('old')
  await act(() => vi.advanceTimersByTimeAsync(10_000))
  act(() => view.current.add('x'))
  await end()
  expect([shown().join(), fates()]).toEqual(['x,late', ['timeout']])
})

describe('when both sides changed before either was copied', () => {
  const row = (id, more?) => ({ id, text: id, ...more })
  const edit = (id, more) => (state) => ({
    items: state.items.map((item) => (item.id === id ? { ...item, ...more } : item)),
  })
  const remove = (id) => (state) => ({ items: state.items.filter((item) => item.id !== id) })

  function race(first, second, items = [row('a'), row('b')]) {
    const { write, view, reports, held, shown, notify } = setUp('live', mirror)
    act(() => write.to(() => ({ items })))
    act(() => {
      write.batched(first)
      write.to(second)
      notify()
    })
    expect(held()).toEqual([shown(), shown()])
    const conflicts = reports
      .filter(({ conflict }) => conflict)
      .flatMap(({ differences }) => differences)
    return { items: shown(), note: view.current.note, conflicts }
  }

  it.each([
    ['two fields', push('x'), () => ({ note: 'n' }), [row('a'), row('b'), 'x']],
    ['two new entries', push('x'), push('y'), [row('a'), row('b'), 'x', 'y']],
    ['a removal and an addition', remove('a'), push('y'), [row('b'), 'y']],
    [
      'two keys of one entry',
      edit('a', { text: 'A' }),
      edit('a', { done: 1 }),
      [row('a', { text: 'A', done: 1 }), row('b')],
    ],
    [
      'a new order and an edit',
      (state) => ({ items: state.items.toReversed() }),
      edit('a', { done: 1 }),
      [row('b'), row('a', { done: 1 })],
    ],
  ])('merges %s', (_, first, second, items) => {
    expect(race(first, second)).toMatchObject({ items, conflicts: [] })
  })

  it.each([
    [
      'one value',
      edit('a', { text: 'x' }),
      edit('a', { text: 'y' }),
      { path: 'items.0.text', from: 'x', to: 'y' },
    ],
    [
      'an edit and a removal',
      edit('a', { text: 'x' }),
      remove('a'),
      { from: row('a', { text: 'x' }), to: undefined },
    ],
    ['the same entry twice', push(1), push(1), { from: 1, to: 1 }],
    ['an addition and a sign-out', push('x'), reset, { path: 'items', to: [] }],
  ])('reports a conflict over %s, with both values', (_, first, second, conflict) => {
    expect(race(first, second).conflicts).toMatchObject([conflict])
  })

  it('reports a sign-out that found its list empty', () => {
    expect(race(push('x'), reset, []).conflicts).toEqual([{ path: 'items', from: ['x'], to: [] }])
  })
})

it('reports what a load did not take, and never copies that back', () => {
  const stores = twoStores({
    toLoad: ({ items }) => ({ items: items.map(({ id }) => ({ id })), note: '' }),
  })
  const { view, write, reports } = setUp('live', { stores, ...mirror })
  act(() => write.to(() => ({ items: [{ id: 1, text: 'kept' }], note: 'kept' })))
  expect(reports[0]).toMatchObject({
    kind: 'mismatch',
    differences: [{ path: 'items.0.text' }, { path: 'note', from: '', to: 'kept' }],
  })
  act(() => write.from(push({ id: 2 })))
  expect(view.current).toMatchObject({ items: [{ id: 1, text: 'kept' }, { id: 2 }], note: 'kept' })
})

it('ends, with a report, when subscribers answer each copy with a write', () => {
  const { write, redux, reports } = setUp('live', mirror)
  const stop = redux.subscribe(() => write.to(({ note }) => ({ note: `${note}.` })))
  act(() => write.to(push(1)))
  stop()
  expect(reports.at(-1)).toMatchObject({
    kind: 'error',
    error: expect.stringContaining('go on writing'),
  })
})

it.each([
  ['pushed', (items) => [...items, { text: 'new' }]],
  ['put first', (items) => [{ text: 'new' }, ...items]],
  [
    'put first among rows that were all rebuilt',
    (items) => [{ text: 'new' }, ...structuredClone(items)],
  ],
  ['edited', (items) => items.with(500, { text: 'new' })],
])('renders one of 1,000 rows when one is %s', (_, change) => {
  const { from, to, write } = twoStores()
  write.from(() => ({ items: Array.from({ length: 1000 }, (_, at) => ({ text: `row ${at}` })) }))
  const rendered = vi.fn()
  const Row = memo(({ item }) => void rendered(item.text))
  const List = () => usePort(inboxPort).items.map((item) => <Row key={item.text} item={item} />)
  render(
    <PortProvider adapters={[migrate({ from, to, stage: 'live', once: [] })]}>
      <List />
    </PortProvider>,
  )
  rendered.mockClear()
  act(() => write.from(({ items }) => ({ items: change(items) })))
  expect(new Set(rendered.mock.calls.flat())).toEqual(new Set(['new']))
})

it('refuses a side that a hook backs, and a misspelt form', () => {
  const { from, to } = twoStores()
  const options = { from, to, stage: 'old', once: [], ...mirror }
  const hook = fromHook(inboxPort, () => ({}))
  expectPortError(() => migrate({ ...options, to: hook }), 'invalid-migration', '`to`', 'hook')
  expectPortError(() => migrate({ ...options, live: 'miror' }), 'invalid-migration', '"miror"')
  expect(migrate({ ...options, to: fixed(inboxPort) }).name).toBe('migrate')
})

describe('stored state', () => {
  const stored = (adapter, storage) =>
    persist(adapter, { storage, storageKey: 'k', fields: ['items'] })

  it.each([
    ['new', []],
    ['new', ['sample']],
    ['live', []],
  ])('of `to` is kept in %s, while `from` holds %j as it began', async (stage, items) => {
    for (const isSlow of [false, true]) {
      const { from, to, write } = twoStores()
      write.from(() => ({ items }))
      const { storage, disk, open } = slowStorage({ k: envelope({ items: ['milk'] }) })
      const { view, setStage } = renderMigration({
        from,
        to: stored(to, isSlow ? storage : disk),
        stage: 'old',
      })
      setStage(stage)
      open()
      await act(nextTask)
      expect([view.current.items, stateIn(disk, 'k').items]).toEqual([['milk'], ['milk']])
    }
  })

  it('of `to` gives way once `from` has changed', () => {
    const { from, to } = twoStores()
    const storage = memoryStorage({ k: envelope({ items: ['milk'] }) })
    const { view, setStage } = renderMigration({ from, to: stored(to, storage), stage: 'old' })
    act(() => view.current.add('tea'))
    setStage('new')
    expect(view.current.items).toEqual(['tea'])
  })

  it('keeps what was added in new, though redux-persist restores an older copy', async () => {
    const [storage, disk] = [memoryStorage(), new Map()]
    const seen = []
    for (const stage of ['live', 'new', 'live']) {
      const { stores, restore, flush } = lateStorage(disk)
      const List = () => {
        const { items, add } = usePort(inboxPort)
        return <button onClick={() => add(stage)}>{items.join()}</button>
      }
      const adapter = stored(
        migrate({ from: stores.from, to: stores.to, stage, once: [] }),
        storage,
      )
      const { container, unmount } = render(
        <PortProvider adapters={[adapter]}>
          <List />
        </PortProvider>,
      )
      await restore()
      act(() => container.firstChild.click())
      await flush()
      seen.push(container.textContent)
      unmount()
    }
    expect(seen).toEqual(['live', 'live,new', 'live,new,live'])
    expect(takeLogs()).toEqual([])
  })
})

it('starts a side again when it is first read, if what it fetched was undone', async () => {
  const fetching = (fetched) =>
    memory(inboxPort, ({ set, onMount }) => {
      onMount(() => void fetched.then((items) => set({ items })))
      return { add() {}, save: async () => {}, send() {}, signOut() {} }
    })
  const { view, setStage } = renderMigration({
    from: fetching(deferred().promise),
    to: fetching(Promise.resolve(['a'])),
    stage: 'shadow',
  })
  await act(nextTask)
  expect(view.current.items).toEqual([])
  setStage('new')
  await act(nextTask)
  expect(view.current.items).toEqual(['a'])
})
