import { act, render, screen } from '@testing-library/react'
import { Component, createRef, memo, useState } from 'react'
import { definePort, memory, usePort, usePortActions, usePortEntry, withPort } from 'stateport'
import { renderHookWithPorts, renderWithPorts } from 'stateport/testing'
import { describe, expect, it, vi } from 'vitest'
import { commitCounter, expectPortError } from '../support/helpers'
import { makeStore } from '../support/legacyStore'
import { reduxTodos, wrapperFor } from '../support/reduxTodos'
import { memoryTodos, todosPort, useTodos } from '../support/todos'

const Badge = () => <b data-testid="count">{useTodos().count}</b>

describe.each([
  ['memory', () => ({ adapters: [memoryTodos()] })],
  ['Redux', () => ({ adapters: [reduxTodos()], wrapper: wrapperFor(makeStore()) })],
])('on %s', (_, backend) => {
  it('wakes a component only for the fields that it read', () => {
    const { commits, Count } = commitCounter()
    const Button = () => <button onClick={usePortActions(todosPort).add} />
    const HookButton = () => <button onClick={useTodos().add} />
    const { ports } = renderWithPorts(
      <>
        <Count id="badge">
          <Badge />
        </Count>
        <Count id="buttons">
          <Button />
          <HookButton />
        </Count>
      </>,
      backend(),
    )
    act(() => ports.get(todosPort).actions.setFilter('x'))
    expect(commits).toEqual({ badge: 1, buttons: 1 })
    act(() => ports.get(todosPort).actions.add('a'))
    ports.set(todosPort, { items: ['b'] })
    expect(commits).toEqual({ badge: 2, buttons: 1 })
    expect(screen.getByTestId('count')).toHaveTextContent('1')
  })

  it('gives the current value of a field that is first read late, then follows it', () => {
    const { result, ports } = renderHookWithPorts(() => useTodos(), backend())
    ports.set(todosPort, { filter: 'late' })
    expect(result.current.filter).toBe('late')
    ports.set(todosPort, { filter: 'later' })
    expect(result.current.filter).toBe('later')
  })

  it('keeps following a field that a memoised child read', () => {
    const Child = memo(function Child({ todos }) {
      return <p>{todos.filter}</p>
    })
    const Parent = () => <Child todos={useTodos()} />
    const { ports, rerender, container } = renderWithPorts(<Parent />, backend())
    rerender(<Parent />)
    ports.set(todosPort, { filter: 'x' })
    expect(container).toHaveTextContent('x')
  })

  it('behaves as a plain object', () => {
    const { result, ports } = renderHookWithPorts(() => useTodos(), backend())
    ports.set(todosPort, { items: ['a'] })
    const todos = ports.get(todosPort)
    expect(result.current).toEqual({ ...todos.getState(), ...todos.actions })
    expect({ ...result.current }).toStrictEqual({ ...todos.getState(), ...todos.actions })
    expect(Object.keys(result.current).sort()).toEqual([
      'add',
      'count',
      'filter',
      'items',
      'long',
      'setFilter',
    ])
  })

  it.each([
    ['an object', ({ count }) => ({ count }), { count: 1 }],
    ['a filtered list', ({ items }) => items.filter(Boolean), ['a']],
    ['a nested object', ({ items }) => ({ a: { b: [...items] } }), { a: { b: ['a'] } }],
  ])('settles when a selector builds %s', (_, select, expected) => {
    const { result, ports } = renderHookWithPorts(
      () => useTodos((todos) => select(todos)),
      backend(),
    )
    ports.set(todosPort, { items: ['a'] })
    expect(result.current).toEqual(expected)
  })

  it('runs a selector only when a field that it read changes, and skips an equal selection', () => {
    const select = vi.fn(({ items }) => items.slice(0, 1))
    const { result, ports, rerender } = renderHookWithPorts(() => useTodos(select), backend())
    ports.set(todosPort, { items: ['a'] })
    const first = result.current
    select.mockClear()
    ports.set(todosPort, { filter: 'x' })
    expect(select).not.toHaveBeenCalled()
    ports.set(todosPort, { items: ['a', 'b'] })
    rerender()
    expect(result.current).toBe(first)
  })

  it('uses the latest selector, and the given comparison', () => {
    const sameLength = (a, b) => a.length === b.length
    const { result, ports, rerender } = renderHookWithPorts(
      (field) => usePort(todosPort, (todos) => todos[field], sameLength),
      { ...backend(), initialProps: 'items' },
    )
    ports.set(todosPort, { filter: 'ab' })
    rerender('filter')
    ports.set(todosPort, { filter: 'cd' })
    expect(result.current).toBe('ab')
  })

  it('wakes only the row whose entry changed', () => {
    const { commits, Count } = commitCounter()
    const Row = ({ at }) => <>{usePortEntry(todosPort, 'items', at) ?? '-'}</>
    const { ports, container } = renderWithPorts(
      [0, 1, 2].map((at) => (
        <Count key={at} id={`row${at}`}>
          <Row at={at} />
        </Count>
      )),
      backend(),
    )
    ports.set(todosPort, { items: ['a', 'b'] })
    ports.set(todosPort, { items: ['a', 'B'] })
    expect(container).toHaveTextContent('aB-')
    ports.set(todosPort, { items: ['a'] })
    expect(container).toHaveTextContent('a--')
    expect(commits).toEqual({ row0: 2, row1: 4, row2: 1 })
  })
})

describe('usePortEntry', () => {
  const stockPort = definePort('stock', { units: { tea: 1 }, label: '' })
  const adapters = [memory(stockPort, () => ({}))]

  it('follows a key of a record as the key and the record change', () => {
    const { result, ports, rerender } = renderHookWithPorts(
      (key) => usePortEntry(stockPort, 'units', key),
      { adapters, initialProps: 'constructor' },
    )
    expect(result.current).toBeUndefined()
    rerender('mug')
    ports.set(stockPort, { units: { mug: 4 } })
    expect(result.current).toBe(4)
    ports.set(stockPort, { units: null })
    expect(result.current).toBeUndefined()
  })

  it.each(['label', 'unknown'])('refuses the field %s', (field) => {
    const misuse = () => renderHookWithPorts(() => usePortEntry(stockPort, field, 0), { adapters })
    expectPortError(misuse, 'unknown-member', '"stock"', `"${field}"`)
  })
})

it('gives a class its port, and keeps its ref and statics', () => {
  class Base extends Component {
    static inherited = 1
  }
  class List extends Base {
    static pageSize = 20
    static defaultProps = { title: 'Todos' }
    render() {
      return `${this.props.title}: ${this.props.todos.count}`
    }
  }
  const Connected = withPort(todosPort, 'todos')(List)
  const ref = createRef()
  const { ports, container } = renderWithPorts(<Connected ref={ref} />, {
    adapters: [memoryTodos()],
  })
  ports.set(todosPort, { items: ['a'] })
  expect(container).toHaveTextContent('Todos: 1')
  expect(ref.current).toBeInstanceOf(List)
  expect([Connected.pageSize, Connected.inherited]).toEqual([20, 1])
})

it('shows a field that a component starts to read after its own state changes', () => {
  function Details() {
    const [isOpen, setOpen] = useState(false)
    const todos = useTodos()
    return <button onClick={() => setOpen(true)}>{isOpen ? todos.filter : todos.count}</button>
  }
  const { ports } = renderWithPorts(<Details />, { adapters: [memoryTodos()] })
  ports.set(todosPort, { filter: 'current' })
  act(() => screen.getByRole('button').click())
  expect(screen.getByRole('button')).toHaveTextContent('current')
})

it('says how to provide a port that nobody provides', () => {
  expectPortError(() => render(<Badge />), 'missing-provider', '"todos"', '<PortProvider adapters')
})
