import { act, screen } from '@testing-library/react'
import { createContext, useContext, useEffect } from 'react'
import { createProvider, fixed, usePortActions } from 'stateport'
import { createPortsRenderer, renderHookWithPorts, renderWithPorts } from 'stateport/testing'
import { timezonePort, useTimezone } from 'stateport/timezone'
import { expect, it } from 'vitest'
import { expectPortError } from '../support/helpers'
import { makeStore } from '../support/legacyStore'
import { reduxTodos, wrapperFor } from '../support/reduxTodos'
import { memoryTodos, todosPort, useTodos } from '../support/todos'

it('records calls, from the first effect on', () => {
  function Eager() {
    const { add } = usePortActions(todosPort)
    useEffect(() => add('a'), [add])
    return null
  }
  const { ports } = renderWithPorts(<Eager />, {
    adapters: [memoryTodos()],
    reactStrictMode: false,
  })
  act(() => ports.get(todosPort).actions.setFilter('f'))
  expect(ports.calls(todosPort)).toEqual([
    { action: 'add', args: ['a'] },
    { action: 'setFilter', args: ['f'] },
  ])
})

it('throws on an action that nobody implemented', () => {
  const { result } = renderHookWithPorts(() => [useTodos(), useTimezone()], {
    adapters: [fixed(todosPort)],
  })
  const [todos, timezone] = result.current
  expectPortError(() => todos.add('a'), 'unimplemented-action', '"todos"', '"add"')
  expectPortError(() => timezone.setPreferredTimezone(null), 'unimplemented-action', '"timezone"')
})

it('sets the fields of a fixed adapter, and they outlast a re-render', () => {
  const { result, ports, rerender } = renderHookWithPorts(() => useTodos().count, {
    adapters: [fixed(todosPort)],
  })
  ports.set(todosPort, { items: ['a'] })
  rerender()
  expect(result.current).toBe(1)
})

it('reaches a provider inside the tree, and refuses a port that has none', () => {
  const TodosProvider = createProvider(todosPort)
  const { ports } = renderWithPorts(<TodosProvider items={['a']} />)
  expect(ports.get(todosPort).getState().count).toBe(1)
  expectPortError(() => renderWithPorts(null).ports.calls(todosPort), 'missing-provider', '"todos"')
})

it("lays a test's options over an app's defaults, with a fresh store each time", () => {
  const Theme = createContext('none')
  const app = createPortsRenderer(() => ({
    adapters: [reduxTodos(), fixed(timezonePort, { preferredTimezone: 'UTC' })],
    wrapper: wrapperFor(makeStore()),
  }))
  app.renderHookWithPorts(useTodos).ports.set(todosPort, { items: ['left over'] })
  const All = () => (
    <p>{[useTodos().count, useTimezone().preferredTimezone, useContext(Theme)].join()}</p>
  )
  app.renderWithPorts(<All />, {
    adapters: [fixed(timezonePort, { preferredTimezone: 'Asia/Tokyo' })],
    wrapper: ({ children }) => <Theme value="dark">{children}</Theme>,
  })
  expect(screen.getByText('0,Asia/Tokyo,dark')).toBeVisible()
})
