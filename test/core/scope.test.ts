// @vitest-environment node
import { action, createScope, definePort, fixed, fromStore, memory, override } from 'stateport/core'
import { describe, expect, it, vi } from 'vitest'
import { takeLogs } from '../support/console'
import { expectPortError } from '../support/helpers'
import { memoryTodos, todosPort } from '../support/todos'

const vaultPort = definePort<{ pin: string; opened: unknown; open(pin: string): void }>(
  'vault',
  { pin: '', opened: 0, open: action },
  { secret: ['pin', 'open'] },
)
const vault = memory(vaultPort, ({ set }) => ({ open: (pin) => set({ pin, opened: 1 }) }))

describe('an instance', () => {
  it('derives fields, and keeps the identity of one that is shallowly equal', () => {
    const todos = createScope([memoryTodos(['a long one'])]).get(todosPort)
    const { long } = todos.getState()
    todos.actions.add('b')
    expect(todos.getState()).toEqual({ items: ['a long one', 'b'], filter: '', count: 2, long })
    expect(todos.getState().long).toBe(long)
  })

  it('notifies only of real changes, until unsubscribed', () => {
    const todos = createScope([memoryTodos()]).get(todosPort)
    const listener = vi.fn()
    const [first] = [todos.subscribe(listener), todos.subscribe(listener)]
    todos.actions.setFilter('')
    expect(listener).toHaveBeenCalledTimes(0)
    first()
    todos.actions.setFilter('x')
    expect(listener).toHaveBeenCalledTimes(1)
  })

  it('tells the other subscribers when one throws', () => {
    const todos = createScope([memoryTodos()]).get(todosPort)
    const later = vi.fn()
    todos.subscribe(() => {
      throw new Error('bad subscriber')
    })
    todos.subscribe(later)
    todos.actions.add('a')
    expect(later).toHaveBeenCalledOnce()
    expect(todos.getState().items).toEqual(['a'])
    expect(takeLogs()).toEqual(['Error: bad subscriber'])
  })

  it('keeps its state when an action throws, or sets what cannot be derived', () => {
    const broken = memory(todosPort, ({ set }) => ({
      add: () => set({ items: null as never }),
      setFilter: () =>
        set(() => {
          throw new Error('bad action')
        }),
    }))
    const todos = createScope([broken]).get(todosPort)
    const before = todos.getState()
    expect(() => todos.actions.add('a')).toThrow(TypeError)
    expect(() => todos.actions.setFilter('a')).toThrow('bad action')
    expect(() => todos.load({ items: null as never })).toThrow(TypeError)
    expect(todos.getState()).toBe(before)
  })

  it("gives the adapter's load every field", () => {
    const load = vi.fn()
    const store = fromStore(todosPort, () => ({
      getState: () => ({ items: ['a'], filter: '' }),
      subscribe: () => () => {},
      actions: { add() {}, setFilter() {} },
      load,
    }))
    createScope([store]).get(todosPort).load({ filter: 'x' })
    expect(load).toHaveBeenCalledExactlyOnceWith({ items: ['a'], filter: 'x' })
  })

  it('lets a store leave out an optional field', () => {
    const port = definePort('optional', { selected: undefined })
    const store = fromStore(port, () => ({
      getState: () => ({}),
      subscribe: () => () => {},
      actions: {},
    }))
    expect(createScope([store]).get(port).getState()).toStrictEqual({ selected: undefined })
  })

  it('follows a store that changes its state object in place', () => {
    const state = { items: [], filter: '' }
    let notify = () => {}
    const store = fromStore(todosPort, () => ({
      getState: () => state,
      subscribe: (listener) => ((notify = listener), () => {}),
      actions: { add() {}, setFilter: (filter) => ((state.filter = filter), notify()) },
    }))
    const todos = createScope([store]).get(todosPort)
    todos.actions.setFilter('unwatched')
    expect(todos.getState().filter).toBe('unwatched')
    const listener = vi.fn()
    todos.subscribe(listener)
    todos.actions.setFilter('watched')
    expect(todos.getState().filter).toBe('watched')
    expect(listener).toHaveBeenCalledOnce()
  })
})

describe('override', () => {
  it('pins fields and replaces actions, and the rest works', () => {
    const setFilter = vi.fn()
    const todos = createScope([override(memoryTodos(), { filter: 'pinned', setFilter })]).get(
      todosPort,
    )
    todos.actions.add('a')
    todos.actions.setFilter('x')
    todos.load({ filter: 'loaded' })
    expect(todos.getState()).toMatchObject({ items: ['a'], count: 1, filter: 'pinned' })
    expect(setFilter).toHaveBeenCalledExactlyOnceWith('x')
  })

  it('derives from the pinned fields', () => {
    const scope = createScope([override(memoryTodos(), { items: ['a', 'b'] })])
    expect(scope.get(todosPort).getState().count).toBe(2)
  })
})

describe('a scope', () => {
  it("lets a later adapter win, in the earlier one's place", () => {
    const counting = memory(vaultPort, ({ resolve, set }) => {
      set({ opened: resolve(todosPort).getState().count })
      return { open() {} }
    })
    const scope = createScope([memoryTodos(), counting, fixed(todosPort, { items: ['a', 'b'] })])
    expect(scope.get(vaultPort).getState().opened).toBe(2)
  })

  const logging = (log: string[], start = () => {}) => [
    memory(vaultPort, ({ onMount }) => {
      onMount(() => (log.push('start vault'), () => log.push('stop vault')))
      return { open() {} }
    }),
    memory(todosPort, ({ onMount }) => {
      onMount(() => (start(), log.push('start todos'), () => log.push('stop todos')))
      return { add() {}, setFilter() {} }
    }),
  ]

  it('starts adapters in order, and stops them once in reverse', () => {
    const log: string[] = []
    const scope = createScope(logging(log))
    scope.dispose()
    scope.dispose()
    expect(log).toEqual(['start vault', 'start todos', 'stop todos', 'stop vault'])
  })

  it('stops what it started when a later adapter fails to start', () => {
    const log: string[] = []
    const fail = () => {
      throw new Error('no socket')
    }
    expect(() => createScope(logging(log, fail))).toThrow('no socket')
    expect(log).toEqual(['start vault', 'stop vault'])
  })

  it('moves state through a snapshot, without secrets or derived fields', () => {
    const scope = createScope([memoryTodos(['a']), vault])
    scope.get(vaultPort).actions.open('1234')
    expect(scope.snapshot()).toEqual({ todos: { items: ['a'], filter: '' }, vault: { opened: 1 } })
    const other = createScope([memoryTodos(), vault])
    other.restore(scope.snapshot())
    expect(other.get(todosPort).getState().count).toBe(1)
  })

  it.each([new Date(), new Map(), NaN, [() => {}]])('refuses to snapshot %o', (opened) => {
    const scope = createScope([fixed(vaultPort, { opened })])
    expectPortError(scope.snapshot, 'not-json', '"opened"', '"vault"')
  })

  it('restores nothing from a snapshot that is partly bad', () => {
    const scope = createScope([memoryTodos(), vault])
    const todos = { items: ['a'] }
    expectPortError(() => scope.restore({ todos, vault: { x: 1 } }), 'unknown-member', '"x"')
    expectPortError(() => scope.restore({ todos, other: {} }), 'missing-provider', '"other"')
    expect(scope.get(todosPort).getState().items).toEqual([])
  })

  it('reports each call once, and hides secret arguments', () => {
    const scope = createScope([override(memoryTodos(), {}), vault])
    const listener = vi.fn()
    scope.onCall(listener)
    scope.get(todosPort).actions.add('a')
    scope.get(vaultPort).actions.open('1234')
    expect(listener.mock.calls.flat()).toEqual([
      { port: 'todos', action: 'add', args: ['a'] },
      { port: 'vault', action: 'open', args: ['[hidden]'] },
    ])
  })
})
