import { act, cleanup } from '@testing-library/react'
import fc from 'fast-check'
import { memo, Suspense, useLayoutEffect, useReducer } from 'react'
import { definePort, fromStore, memory, PortProvider, usePort, usePortEntry } from 'stateport'
import { renderHookWithPorts, renderWithPorts } from 'stateport/testing'
import { describe, expect, it } from 'vitest'
import { commitCounter, hydrate } from '../support/helpers'

const start = { a: 0, b: 0, c: 0, rows: [0, 0] }
const port = definePort('model', start)

/** A store that announces its changes only when told to. */
function batching() {
  let state = start
  const listeners = new Set()
  const adapter = fromStore(port, () => ({
    getState: () => state,
    subscribe: (listener) => (listeners.add(listener), () => listeners.delete(listener)),
    actions: {},
    load: (next) => (state = next),
  }))
  return { adapter, announce: () => listeners.forEach((listener) => listener()) }
}
const prompt = () => ({ adapter: memory(port, () => ({})), announce() {} })

const Fields = memo(function Fields({ names, keep }) {
  const value = usePort(port)
  useLayoutEffect(() => keep?.(value))
  return <p>{names.map((name) => value[name]).join()}</p>
})
const Row = memo(function Row({ at }) {
  return <p>{usePortEntry(port, 'rows', at)}</p>
})

const bit = fc.constantFrom(0, 1)
const field = fc.constantFrom('a', 'b', 'c')
const steps = fc.array(
  fc.oneof(
    { weight: 3, arbitrary: fc.tuple(fc.constant('set'), field, bit) },
    { weight: 2, arbitrary: fc.tuple(fc.constant('set'), fc.constant('rows'), fc.tuple(bit, bit)) },
    fc.tuple(fc.constant('show'), bit, fc.uniqueArray(field)),
    fc.tuple(fc.constant('peek'), bit, field),
    fc.tuple(fc.constantFrom('announce', 'rerender', 'remount')),
  ),
  { maxLength: 25, size: 'max' },
)

describe.each([
  ['memory', prompt],
  ['a store that batches', batching],
])('on %s', (kind, backend) => {
  it('shows the state after any changes, renders and late reads, and wakes nobody in vain', () => {
    const property = fc.property(steps, (steps) => {
      const { adapter, announce } = backend()
      const readers = [0, 1].map(() => ({ names: [], read: new Set(), commits: 0 }))
      for (const reader of readers) {
        reader.keep = (value) => void Object.assign(reader, { value, commits: reader.commits + 1 })
      }
      let mounts = 0
      let renders = 0
      const tree = () => (
        <div key={mounts}>
          {readers.map(({ names, keep }, at) => (
            <Fields key={at} names={names} keep={keep} renders={renders} />
          ))}
          <Row at={0} renders={renders} />
          <Row at={1} />
        </div>
      )
      const { rerender, container, ports } = renderWithPorts(tree(), { adapters: [adapter] })
      const { getState, load } = ports.get(port)

      for (const [type, target, given] of [...steps, ['announce']]) {
        if (type === 'set') {
          const before = readers.map(({ commits }) => commits)
          const isChange = getState()[target] !== given
          act(() => load({ [target]: given }))
          const woken = readers.map(({ commits }, at) => commits > before[at])
          const due = readers.map(({ read }) => kind === 'memory' && isChange && read.has(target))
          expect(woken).toEqual(due)
        } else if (type === 'peek') {
          const { value, read } = readers[target]
          if (!read.has(given))
            expect([value[given], value[given]]).toEqual(Array(2).fill(getState()[given]))
          read.add(given)
        } else if (type === 'announce') {
          act(announce)
          const state = getState()
          expect([...container.querySelectorAll('p')].map((line) => line.textContent)).toEqual([
            ...readers.map(({ names }) => names.map((name) => state[name]).join()),
            ...state.rows.map(String),
          ])
          for (const { value, read } of readers)
            for (const name of read) expect(value[name]).toBe(state[name])
        } else {
          if (type === 'show') readers[target].names = given
          if (type === 'rerender') renders++
          if (type === 'remount') mounts++
          for (const { names, read } of readers) {
            if (type === 'remount') read.clear()
            for (const name of names) read.add(name)
          }
          rerender(tree())
        }
      }
    })
    fc.assert(property.afterEach(cleanup), { seed: 3, numRuns: 300 })
  })
})

it('corrects an entry that rendered a state which was never announced', () => {
  const { adapter, announce } = batching()
  function Parent() {
    const [renders, again] = useReducer((count) => count + 1, 0)
    return (
      <button onClick={again}>
        <Row at={0} renders={renders} />
      </button>
    )
  }
  const { ports, container } = renderWithPorts(<Parent />, { adapters: [adapter] })
  ports.set(port, { rows: [1, 0] })
  act(() => container.firstChild.click())
  expect(container).toHaveTextContent('1')
  ports.set(port, { rows: [0, 0] })
  act(announce)
  expect(container).toHaveTextContent('0')
})

it('keeps the identity of its value when a changed field is first read', () => {
  const { result, ports, rerender } = renderHookWithPorts(() => usePort(port), {
    adapters: [prompt().adapter],
  })
  const value = result.current
  ports.set(port, { a: 1 })
  expect(value.a).toBe(1)
  rerender()
  expect(result.current).toBe(value)
})

it('makes a field current in the latest value too, when it is first read through an older one', () => {
  const { result, ports } = renderHookWithPorts(() => usePort(port), {
    adapters: [prompt().adapter],
  })
  const older = result.current
  expect(older.a).toBe(0)
  ports.set(port, { a: 1 })
  ports.set(port, { b: 2 })
  expect([older.b, older.a]).toEqual([2, 0])
  expect([result.current.b, result.current.a]).toEqual([2, 1])
})

it.each(['constructor', 'toString', '__proto__'])('follows a port and a field named %s', (name) => {
  const named = definePort(name, { [name]: 0 })
  const { result, ports } = renderHookWithPorts(() => usePort(named)[name], {
    adapters: [memory(named, () => ({}))],
  })
  ports.set(named, { [name]: 1 })
  expect(result.current).toBe(1)
})

const Selected = ({ names }) => <p>{usePort(port, (value) => value[names[0]])}</p>

it.each([
  ['reading', Fields],
  ['selecting', Selected],
])(
  'after hydration, renders again only those %s a field that differs from the server',
  async (_, Shown) => {
    const { commits, Count } = commitCounter()
    let state = start
    const adapter = fromStore(port, () => ({
      getState: () => state,
      getServerState: () => start,
      subscribe: () => () => {},
      actions: {},
    }))
    const counted = (name) => (
      <Count id={name}>
        <Shown names={[name]} />
      </Count>
    )
    const tree = (
      <PortProvider adapters={[adapter]}>
        {counted('a')}
        <Suspense>{counted('b')}</Suspense>
      </PortProvider>
    )
    const { container } = await hydrate(tree, tree, () => (state = { ...start, a: 1 }))
    expect([container.textContent, commits]).toEqual(['10', { a: 2, b: 1 }])
  },
)
