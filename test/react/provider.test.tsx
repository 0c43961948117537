import { act, render, screen } from '@testing-library/react'
import { Activity, Suspense, use, useLayoutEffect, useState } from 'react'
import {
  action,
  createProvider,
  createScope,
  definePort,
  fixed,
  fromHook,
  memory,
  override,
  PortProvider,
  usePort,
} from 'stateport'
import { renderHookWithPorts } from 'stateport/testing'
import { describe, expect, it, vi } from 'vitest'
import { commitCounter, deferred, expectPortError, hydrate } from '../support/helpers'
import { memoryTodos, todosPort, useTodos } from '../support/todos'

function List() {
  const { items, add } = useTodos()
  return <button onClick={() => add('x')}>{items.join('')}</button>
}
const click = () => act(() => screen.getByRole('button').click())
const shown = () => screen.getByRole('button', { hidden: true }).textContent
const app = (...adapters) => (
  <PortProvider adapters={adapters}>
    <List />
  </PortProvider>
)
const userPort = definePort('user', { id: 'a' })
const noActions = { add() {}, setFilter() {} }

describe('identity', () => {
  it('starts the same adapter object fresh in each provider', () => {
    const adapter = memoryTodos()
    const first = render(app(adapter))
    click()
    first.unmount()
    render(app(adapter))
    expect(shown()).toBe('')
  })

  it('keeps an inline adapter until its key or name changes', () => {
    const { rerender } = render(app(memoryTodos()))
    click()
    rerender(app(memoryTodos(['ignored'])))
    expect(shown()).toBe('x')
    rerender(app(memoryTodos(['k'], { key: 'k' })))
    expect(shown()).toBe('k')
    rerender(app(memoryTodos(['n'], { key: 'k', name: 'other' })))
    expect(shown()).toBe('n')
  })

  it('keeps an instance while the list around it changes, and forgets one that left', () => {
    const { rerender } = render(app(memoryTodos()))
    click()
    rerender(app(fixed(userPort), memoryTodos()))
    rerender(app(memoryTodos(), fixed(userPort)))
    expect(shown()).toBe('x')
    rerender(<PortProvider adapters={[fixed(userPort)]} />)
    rerender(app(memoryTodos()))
    expect(shown()).toBe('')
  })

  it("counts a wrapper's inner adapter, but not its pinned values", () => {
    const { rerender } = render(app(override(memoryTodos(), { filter: 'a' })))
    click()
    rerender(app(override(memoryTodos(), { items: ['pinned'] })))
    expect(shown()).toBe('pinned')
    rerender(app(override(memoryTodos(), {})))
    expect(shown()).toBe('x')
    rerender(app(override(memoryTodos([], { key: 'new' }), {})))
    expect(shown()).toBe('')
  })

  it('starts fresh when an instance that it resolved is replaced', () => {
    const ofUser = memory(todosPort, ({ resolve, set }) => {
      set({ items: [resolve(userPort).getState().id] })
      return noActions
    })
    const { rerender } = render(app(fixed(userPort), ofUser))
    rerender(app(fixed(userPort, { id: 'b' }), ofUser))
    expect(shown()).toBe('a')
    rerender(app(fixed(userPort, { id: 'b' }, { key: 'b' }), ofUser))
    expect(shown()).toBe('b')
  })

  it('finds a port that was defined again, as after a hot reload', () => {
    const reloaded = definePort('user', { id: 'reloaded' })
    const { result } = renderHookWithPorts(() => usePort(reloaded).id, {
      adapters: [fixed(userPort)],
    })
    expect(result.current).toBe('a')
  })
})

it('lets a nested provider override its ports and inherit the rest', () => {
  const Both = () => `${usePort(userPort).id}${useTodos().count} `
  const { container } = render(
    <PortProvider adapters={[fixed(userPort), memoryTodos(['1'])]}>
      <Both />
      <PortProvider adapters={[fixed(userPort, { id: 'b' })]}>
        <Both />
      </PortProvider>
    </PortProvider>,
  )
  expect(container).toHaveTextContent('a1 b1')
})

it('shares instances with a scope, and leaves them running', () => {
  const scope = createScope([memoryTodos()])
  const { unmount } = render(
    <PortProvider scope={scope}>
      <List />
    </PortProvider>,
  )
  click()
  act(() => scope.get(todosPort).actions.add('y'))
  expect(shown()).toBe('xy')
  unmount()
  expect(scope.snapshot().todos.items).toEqual(['x', 'y'])
})

const TodosProvider = createProvider(todosPort)
const hooked = (members) =>
  fromHook(todosPort, () => ({ items: [], filter: '', ...noActions, ...members }))
const listing = (toAdapter) =>
  function Listed({ children, ...members }) {
    return <PortProvider adapters={[toAdapter(members)]}>{children}</PortProvider>
  }

describe.each([
  ['createProvider', TodosProvider],
  ['fixed', listing((members) => fixed(todosPort, members))],
  ['fromHook', listing(hooked)],
  ['an override of fromHook', listing((members) => override(hooked({}), members))],
])('%s', (_, Provider) => {
  it('never commits a value that disagrees with a prop', () => {
    const commits: string[] = []
    function Child({ prop }) {
      const { filter } = useTodos()
      useLayoutEffect(() => void commits.push(prop + filter))
      return null
    }
    const tree = (value) => (
      <Provider filter={value}>
        <Child prop={value} />
      </Provider>
    )
    render(tree('a')).rerender(tree('b'))
    expect([...new Set(commits)]).toEqual(['aa', 'bb'])
  })

  it('keeps one identity for an action, and calls the latest', () => {
    const seen = new Set()
    const [stale, latest] = [vi.fn(), vi.fn()]
    function Child() {
      const { add } = useTodos()
      useLayoutEffect(() => void seen.add(add))
      return <List />
    }
    render(
      <Provider add={stale}>
        <Child />
      </Provider>,
    ).rerender(
      <Provider add={latest} filter="new">
        <Child />
      </Provider>,
    )
    click()
    expect([seen.size, stale.mock.calls, latest.mock.calls]).toEqual([1, [], [['x']]])
  })

  it('wakes no reader for an equal value, and no reader of another port', () => {
    const { commits, Count } = commitCounter()
    const User = () => usePort(userPort).id
    const children = [
      <Count key="list" id="list">
        <List />
      </Count>,
      <Count key="user" id="user">
        <User />
      </Count>,
    ]
    const tree = (item) => (
      <PortProvider adapters={[fixed(userPort)]}>
        <Provider items={[item]}>{children}</Provider>
      </PortProvider>
    )
    const { rerender } = render(tree('a'))
    rerender(tree('a'))
    rerender(tree('b'))
    expect(commits).toEqual({ list: 2, user: 1 })
  })
})

describe('fromHook', () => {
  it('builds a second load on a first that has not rendered yet', () => {
    let setFields
    const adapter = fromHook(
      todosPort,
      function useMembers() {
        const [fields, set] = useState({ items: [], filter: '' })
        useLayoutEffect(() => void (setFields = set), [])
        return { ...fields, ...noActions }
      },
      { useLoad: () => (fields) => setFields(fields) },
    )
    const { result, ports } = renderHookWithPorts(() => useTodos(), { adapters: [adapter] })
    act(() => {
      ports.get(todosPort).load({ items: ['a'] })
      ports.get(todosPort).load({ filter: 'f' })
    })
    expect(result.current).toMatchObject({ items: ['a'], filter: 'f' })
  })

  it('names a member that the hook left out', () => {
    expectPortError(
      () => render(app(hooked({ add: undefined }))),
      'missing-action',
      'fromHook',
      '"add"',
    )
  })
})

describe('lifecycle', () => {
  function ticking() {
    const running = { timers: 0 }
    const adapter = memory(todosPort, ({ set, onMount }) => {
      onMount(() => (running.timers++, () => running.timers--))
      return { ...noActions, add: (text) => set(({ items }) => ({ items: [...items, text] })) }
    })
    return { running, adapter }
  }

  it('keeps state and stops timers while hidden by Activity', () => {
    const { running, adapter } = ticking()
    const tree = (mode) => <Activity mode={mode}>{app(adapter)}</Activity>
    const { rerender, unmount } = render(tree('visible'))
    click()
    rerender(tree('hidden'))
    expect(running.timers).toBe(0)
    rerender(tree('visible'))
    click()
    expect([shown(), running.timers]).toEqual(['xx', 1])
    unmount()
    expect(running.timers).toBe(0)
  })

  it('leaks nothing when a child suspends, and keeps running behind a later fallback', async () => {
    const { running, adapter } = ticking()
    const [first, second] = [deferred(), deferred()]
    const Wait = ({ on }) => use(on)
    const tree = ({ promise }) => (
      <Suspense>
        <PortProvider adapters={[adapter]}>
          <List />
          <Wait on={promise} />
        </PortProvider>
      </Suspense>
    )
    const { rerender, unmount } = await act(async () => render(tree(first)))
    expect(running.timers).toBe(0)
    await act(async () => first.resolve())
    click()
    await act(async () => rerender(tree(second)))
    expect(running.timers).toBe(1)
    await act(async () => second.resolve())
    expect(shown()).toBe('x')
    unmount()
    expect(running.timers).toBe(0)
  })

  it("starts adapters before a child's first effect", () => {
    const { running, adapter } = ticking()
    const seen = new Set()
    function Child() {
      useLayoutEffect(() => void seen.add(running.timers), [])
      return null
    }
    render(
      <PortProvider adapters={[adapter]}>
        <Child />
      </PortProvider>,
    )
    expect([...seen]).toEqual([1])
  })
})

describe('server rendering', () => {
  it('hydrates what the server showed, then shows a change made on mount', async () => {
    const clockPort = definePort('clock', { time: 'server', tick: action })
    const clock = memory(clockPort, ({ set, onMount }) => {
      onMount(() => set({ time: 'client' }))
      return { tick() {} }
    })
    const Time = () => usePort(clockPort).time
    const { html, container } = await hydrate(
      <PortProvider adapters={[clock]}>
        <Suspense>
          <Time />
        </Suspense>
      </PortProvider>,
    )
    expect(html).toContain('server')
    expect(container).toHaveTextContent('client')
  })
})
