import { act } from '@testing-library/react'
import { fixed, memory, override } from 'stateport'
import { authPort, memoryAuth } from 'stateport/auth'
import { memoryCart } from 'stateport/cart'
import { migrate } from 'stateport/migrate'
import { persist } from 'stateport/persist'
import { fromZustand } from 'stateport/zustand'
import { describe, expect, it, vi } from 'vitest'
import { createStore } from 'zustand'
import { takeLogs } from '../support/console'
import { deferred, expectPortError } from '../support/helpers'
import { makeStore, todoAdded } from '../support/legacyStore'
import { renderMigration } from '../support/migrating'
import { reduxTodos } from '../support/reduxTodos'
import { memoryTodos, todosPort } from '../support/todos'

const stages = ['old', 'shadow', 'live', 'new']
const append = (store, text) => store.setState(({ items }) => ({ items: [...items, text] }))

/** Redux, holding one item, to Zustand. `add` is the new side's action. */
function setUp(stage, { add = append, canLoad, load = (fields) => fields, ...options } = {}) {
  const redux = makeStore()
  redux.dispatch(todoAdded('seed'))
  const zustand = createStore(() => ({ items: [], filter: '' }))
  const to = fromZustand(todosPort, {
    store: zustand,
    select: (state) => state,
    actions: () => ({
      add: (text) => add(zustand, text),
      setFilter: (filter) => zustand.setState({ filter }),
    }),
    load,
  })
  const migration = renderMigration({ from: reduxTodos(redux, { canLoad }), to, stage, ...options })
  const sides = () => [
    redux
      .getState()
      .todos.list.map(({ text }) => text)
      .join(),
    zustand.getState().items.join(),
  ]
  const call = (text) => act(async () => void migration.view.current.add(text))
  return {
    ...migration,
    redux,
    zustand,
    sides,
    call,
    shown: () => migration.view.current.items.join(),
  }
}

it.each([
  ['old', 'seed,a', ['seed,a', '']],
  ['shadow', 'seed,a', ['seed,a', 'seed,a']],
  ['live', 'seed,a', ['seed,a', 'seed,a']],
  ['new', 'a', ['seed', 'a']],
])('sends actions to the sides of the %s stage', async (stage, expected, both) => {
  const { call, sides, shown, reports } = setUp(stage)
  await call('a')
  expect([shown(), sides(), reports]).toEqual([expected, both, []])
})

it('never shows the empty new side when it first mounts in live', () => {
  expect(new Set(setUp('live').view.commits.map(({ count }) => count))).toEqual(new Set([1]))
})

it.each(stages.flatMap((a) => stages.map((b) => [a, b])))(
  'loses nothing from %s to %s',
  async (a, b) => {
    const { call, setStage, shown, view, reports } = setUp('old')
    const { add } = view.current
    setStage(a)
    await call('a')
    setStage(b)
    await call('b')
    expect([shown(), view.mounts, view.current.add, reports]).toEqual(['seed,a,b', 0, add, []])
  },
)

it.each(stages)('runs a once action once in %s, and loads what it left', async (stage) => {
  const add = vi.fn(append)
  const { call, sides, setStage, shown, redux, reports } = setUp('old', { once: ['add'], add })
  setStage(stage)
  await call('paid')
  expect(add).toHaveBeenCalledTimes(stage === 'live' || stage === 'new' ? 1 : 0)
  expect([shown(), reports]).toEqual(['seed,paid', []])
  if (stage === 'shadow' || stage === 'live') expect(sides()).toEqual(['seed,paid', 'seed,paid'])
  else expect(redux.getState().todos.list).toHaveLength(stage === 'old' ? 2 : 1)
})

it('runs the timers of only those sides that the stage uses', () => {
  const running = new Set()
  const side = (name) =>
    memory(todosPort, ({ onMount }) => {
      onMount(() => (running.add(name), () => running.delete(name)))
      return { add() {}, setFilter() {} }
    })
  const { setStage, unmount } = renderMigration({
    from: side('from'),
    to: side('to'),
    stage: 'old',
  })
  const seen = stages.map((stage) => (setStage(stage), [...running].join()))
  unmount()
  expect([seen, running.size]).toEqual([['from', 'from,to', 'from,to', 'to'], 0])
})

describe('a faulty new side, in shadow', () => {
  const fail = () => {
    throw new Error('broken')
  }
  it.each([
    ['throws', fail, 'error'],
    ['rejects', async () => fail(), 'error'],
    ['never settles', () => new Promise(() => {}), 'error'],
    ['computes the wrong state', (store) => append(store, 'wrong'), 'mismatch'],
    ['changes its state in place', (store) => store.getState().items.unshift('wrong'), 'mismatch'],
  ])('is reported once and reloaded when it %s', async (_, add, kind) => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
    const { call, shown, sides, reports, view } = setUp('shadow', { add })
    await call('a')
    expect(shown()).toBe('seed,a')
    await act(() => vi.advanceTimersByTimeAsync(10_000))
    act(() => void view.current.setFilter('f'))
    expect(reports).toMatchObject([
      { kind, port: 'todos', stage: 'shadow', action: 'add', args: ['a'] },
    ])
    expect(sides()).toEqual(['seed,a', 'seed,a'])
  })

  it('has its differences listed by path, unless they are ignored', async () => {
    const add = (store) => append(store, 'A')
    const [strict, lenient] = [
      setUp('shadow', { add }),
      setUp('shadow', { add, ignore: ['items.*'] }),
    ]
    await strict.call('a')
    await lenient.call('a')
    expect(strict.reports[0].differences).toEqual([{ path: 'items.1', from: 'a', to: 'A' }])
    expect(lenient.reports).toEqual([])
  })

  it('does no harm when it can no longer be read', async () => {
    const { call, shown, reports } = setUp('shadow', {
      add: (store) => store.setState({ items: null }),
    })
    await call('a')
    await call('b')
    expect(shown()).toBe('seed,a,b')
    expect(reports[0].kind).toBe('error')
    takeLogs()
  })

  it('is never switched to when its load fails', async () => {
    const { call, shown, reports } = setUp('live', { load: fail })
    await call('a')
    expect(shown()).toBe('seed,a')
    expect(reports[0]).toMatchObject({ kind: 'error', error: 'Error: broken' })
  })

  it.each([fail, async () => fail()])('survives an onReport that fails', async (onReport) => {
    const { call, sides } = setUp('shadow', { add() {}, onReport })
    await call('a')
    expect(sides()).toEqual(['seed,a', 'seed,a'])
    expect(takeLogs()).toEqual(['Error: broken'])
  })

  it('is logged when nobody listens', async () => {
    await setUp('shadow', { add() {}, onReport: undefined }).call('a')
    expect(takeLogs()).toEqual([
      expect.stringContaining('mismatch while migrating the "todos" port'),
    ])
  })
})

it("gives the caller the first side's outcome only", async () => {
  const { view, reports } = setUp('live', { add: () => Promise.reject(new Error('first')) })
  await act(() => expect(view.current.add('a')).rejects.toThrow('first'))
  expect(reports).toMatchObject([
    { kind: 'mismatch', differences: [{ path: 'items.1' }, { path: '(error thrown)' }] },
  ])
})

describe('a call in flight', () => {
  const slow = (gate) => async (store, text) => (await gate.promise, append(store, text))

  it('lands once, though the stage changes under it', async () => {
    const gate = deferred()
    const { call, setStage, shown, sides } = setUp('shadow', { add: slow(gate) })
    await call('a')
    setStage('new')
    await act(async () => gate.resolve())
    await call('b')
    expect([shown(), sides()]).toEqual(['seed,a,b', ['seed,a', 'seed,a,b']])
  })

  it('holds up a rollback only until the timeout, and still lands', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
    const gate = deferred()
    const { call, setStage, sides, shown, reports } = setUp('live', {
      add: slow(gate),
      once: 'all',
      timeout: 50,
    })
    await call('a')
    setStage('old')
    await act(() => vi.advanceTimersByTimeAsync(50))
    expect(reports).toMatchObject([{ kind: 'error', action: 'add' }])
    await act(async () => gate.resolve())
    expect([shown(), sides()[0]]).toEqual(['seed,a', 'seed,a'])
  })
})

it.each([
  ['shadow', 'from', 'seed,x'],
  ['shadow', 'to', 'seed'],
  ['live', 'from', 'seed,x'],
  ['live', 'to', 'seed,x'],
])('in %s, an outside write to `%s` leaves %s', (stage, side, expected) => {
  const { redux, zustand, sides, shown, reports } = setUp(stage)
  act(() => void (side === 'from' ? redux.dispatch(todoAdded('x')) : append(zustand, 'x')))
  expect([shown(), sides()]).toEqual([expected, [expected, expected]])
  expect(reports).toMatchObject([{ kind: 'outside-write', action: null }])
})

it('hides passwords and tokens, wherever they turn up', async () => {
  const credentials = { email: 'a@example.com', password: 'hunter2' }
  const auth = (token) =>
    memoryAuth({}, { accounts: [{ credentials, token, user: { id: 'a', roles: [] } }] })
  const leaky = memory(authPort, ({ set, get }) => ({
    async login({ password }) {
      set({ token: 'new-token', error: { code: 'x', message: `${password} gave new-token` } })
      return true
    },
    logout() {
      throw new Error(`cannot revoke ${get().token}`)
    },
    setToken(token) {
      throw new Error(`bad ${token}`)
    },
  }))
  const { view, reports } = renderMigration({ from: auth('old-token'), to: leaky, stage: 'shadow' })
  await act(() => view.current.login(credentials))
  act(() => view.current.logout())
  act(() => view.current.setToken('given-token'))
  expect(reports.map(({ kind }) => kind)).toEqual(['mismatch', 'error', 'error'])
  expect(reports[0].differences).toContainEqual({ path: 'token', from: '[hidden]', to: '[hidden]' })
  expect(JSON.stringify(reports)).not.toMatch(/hunter2|(old|new|given)-token/)
})

describe('an impossible set-up', () => {
  const stored = persist(memoryTodos(), { storageKey: 'k', fields: ['items'] })
  const valid = { from: memoryTodos(), to: override(fixed(todosPort), {}), stage: 'old', once: [] }
  it.each([
    [{ to: memoryCart() }, '"cart"'],
    [{ stage: 'done' }, '"done" is not a stage'],
    [{ from: stored, to: stored }, '`persist(migrate(...))`'],
    [{ once: undefined }, '`once` is required'],
    [{ once: ['pay'] }, '"pay"'],
  ])('is refused: %#', (wrong, words) => {
    expectPortError(() => migrate({ ...valid, ...wrong }), 'invalid-migration', '"todos"', words)
  })

  it('lets a `from` without load move one way only, and leaves both stores alone', () => {
    expectPortError(() => setUp('live', { canLoad: false }), 'cannot-load', '`from`', '"live"')
    expectPortError(() => setUp('shadow', { load: null }), 'cannot-load', '`to`')
    const { setStage, sides, zustand } = setUp('shadow', { canLoad: false })
    setStage('new')
    act(() => append(zustand, 'a'))
    expectPortError(() => setStage('old'), 'cannot-load', 'fromRedux', '`load`')
    expect(sides()).toEqual(['seed', 'seed,a'])
  })
})
