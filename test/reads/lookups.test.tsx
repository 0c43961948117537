import { act, render } from '@testing-library/react'
import { memo, Suspense, use, useEffect, useState } from 'react'
import { flushSync } from 'react-dom'
import { createProvider, fixed, fromHook, memory, override, PortProvider, usePort } from 'stateport'
import { fromRedux } from 'stateport/redux'
import { describe, expect, it, vi } from 'vitest'
import { Boundary } from '../support/Boundary'
import { takeLogs } from '../support/console'
import { commitCounter, nextTask } from '../support/helpers'
import {
  countAlive,
  newReduxStore,
  patched,
  port,
  running,
  selectTitle,
  start,
  stores,
  useFind,
  useSameLength,
  useShallow,
  useTick,
  useTitles,
} from './support'

const Title = ({ id }) => useFind(id)
const never = new Promise(() => {})
const Stuck = () => use(never)

describe.each(Object.entries(stores))('a lookup on %s', (_, adapterOf) => {
  it('runs once for each change and list of arguments, and wakes only whom it must', () => {
    const select = vi.fn(selectTitle)
    const { show, patch } = running(adapterOf(select))
    const { commits, Count } = commitCounter()
    const { container } = show(
      ['a', 'a', 'b'].map((id, at) => (
        <Count key={at} id={`${id}${at}`}>
          <Title id={id} />
        </Count>
      )),
    )
    select.mockClear()
    act(() => void patch({ titles: { a: 'X', b: 'B' } }))
    expect(container).toHaveTextContent('XXB')
    expect(select.mock.calls.map(([, id]) => id)).toEqual(['a', 'b'])
    expect(commits).toEqual({ a0: 2, a1: 2, b2: 1 })
  })

  it('keeps a new object until the state changes', () => {
    const { showHook, patch } = running(adapterOf(({ titles }, { id }) => [titles[id]]))
    const { result, rerender } = showHook(() => useFind({ id: 'a' }))
    const first = result.current
    rerender()
    expect(result.current).toBe(first)
    act(() => void patch({ tick: 1 }))
    expect(result.current).not.toBe(first)
    expect(result.current).toEqual(['A'])
  })

  it('does not loop on new objects when an argument is a new function in every render', () => {
    const { showHook, patch } = running(
      adapterOf(({ titles }, test) => Object.values(titles).filter(test)),
    )
    const { result } = showHook(() => useFind((title) => title !== 'A'))
    act(() => void patch({ titles: { a: 'A', b: 'X' } }))
    expect(result.current).toEqual(['X'])
  })

  it('keeps the last result while isEqual holds', () => {
    const { showHook, patch } = running(adapterOf(({ titles }) => Object.values(titles)))
    const { result } = showHook(() => ({ shallow: useShallow(), sameLength: useSameLength() }))
    const first = result.current
    act(() => void patch({ tick: 1 }))
    expect(result.current).toBe(first)
    act(() => void patch({ titles: { a: 'X', b: 'B' } }))
    expect(result.current).toEqual({ shallow: ['X', 'B'], sameLength: ['A', 'B'] })
    act(() => void patch({ titles: { a: 'X' } }))
    expect(result.current.sameLength).toEqual(['X'])
  })

  const selectStrictly = ({ titles }, id) => titles[id].toLowerCase()

  it('lets a parent drop or mend a reader whose lookup has begun to throw', () => {
    const { show, patch } = running(adapterOf(selectStrictly))
    const Row = memo(Title)
    const List = () => Object.keys(useTitles()).map((id, at) => <Row key={at} id={id} />)
    const { container } = show(<List />)
    act(() => void patch({ titles: { b: 'B' } }))
    expect(container.textContent).toBe('b')
  })

  it('throws to the boundary of a reader that stays, and not to the action', () => {
    const { show, patch } = running(adapterOf(selectStrictly))
    const tree = (key) =>
      ['a', 'b'].map((id) => (
        <Boundary key={id + key}>
          <Title id={id} />
        </Boundary>
      ))
    const { container, rerender } = show(tree(0), { onCaughtError() {} })
    act(() => void patch({ titles: { b: 'X' } }))
    expect(container.textContent).toMatch(/^TypeError.*x$/)
    act(() => void patch(start))
    rerender(tree(1))
    expect(container.textContent).toBe('ab')
  })

  it('runs for nobody: before a reader, after the last, or after a discarded render', async () => {
    const select = vi.fn(selectTitle)
    const { show, patch } = running(adapterOf(select))
    const { rerender } = show(null)
    expect(select).not.toHaveBeenCalled()
    rerender(<Title id="a" />)
    await act(async () =>
      rerender(
        <Suspense>
          <Title id="b" />
          <Stuck />
        </Suspense>,
      ),
    )
    select.mockClear()
    act(() => void patch({ tick: 1 }))
    expect(select).not.toHaveBeenCalled()
  })

  it('retains no result once its reader has gone, or was never committed', async () => {
    const results = []
    const { show, read } = running(
      adapterOf((_, id) => {
        const result = { id }
        if (id !== 'stays') results.push(new WeakRef(result))
        return result
      }),
    )
    const Reader = ({ id }) => void useFind(id)
    read('find', 'stays').subscribe(() => {})
    const { rerender, unmount } = show(<Reader id="a" />)
    rerender(<Reader id={{ nested: ['b'] }} />)
    await act(async () =>
      rerender(
        <Suspense>
          <Reader id="discarded" />
          <Stuck />
        </Suspense>,
      ),
    )
    unmount()
    read('find', 'unsubscribed').getState()
    expect(results.length).toBeGreaterThanOrEqual(4)
    expect(await countAlive(results)).toBe(0)
  })

  it('retains no old state after the last reader', async () => {
    const { read, patch, scope } = running(adapterOf(() => 0))
    const old = [new WeakRef({})]
    patch({ titles: old[0].deref() })
    read('find').subscribe(() => {})()
    patch({ titles: { a: 'X' } })
    // The fields are pulled, so the instance keeps the old ones until it is asked.
    scope.snapshot()
    expect(await countAlive(old)).toBe(0)
    expect(read('find').getState()).toBe(0)
  })

  it('can be read outside React, with or without a subscription', async () => {
    const { read, patch } = running(adapterOf(selectTitle))
    const { getState, subscribe } = read('find', 'a')
    expect(getState()).toBe('A')
    patch({ titles: { a: 'X' } })
    expect(getState()).toBe('X')
    await nextTask()
    const seen = []
    const unsubscribe = subscribe(() => seen.push(getState()))
    patch({ tick: 1 })
    patch({ titles: { a: 'Y' } })
    unsubscribe()
    patch({ titles: { a: 'Z' } })
    expect(seen).toEqual(['Y'])
    expect(getState()).toBe('Z')
  })
})

describe('arguments', () => {
  function countRuns(first, second) {
    const select = vi.fn()
    const { read, patch } = running(stores.memory(select))
    for (const args of [first, second]) read('find', ...args).subscribe(() => {})
    select.mockClear()
    patch({ tick: 1 })
    return select.mock.calls.length
  }
  const long = (last) => [...Array(1000).keys(), last]
  function cycle() {
    const node = {}
    return Object.assign(node, { node })
  }

  it.each([
    ['keys in another order', [{ a: 1, b: [2] }], [{ b: [2], a: 1 }]],
    ['a trailing undefined', ['a'], ['a', undefined]],
    ['NaN', [NaN, 1], [NaN, 1]],
    ['dates', [new Date(1)], [new Date(1)]],
    ['maps and sets', [new Map([[1, new Set([2])]])], [new Map([[1, new Set([2])]])]],
    ['long lists', [long(1)], [long(1)]],
    ['cycles', [cycle()], [cycle()]],
    ['one function', [long], [long]],
  ])('are shared for %s', (_, first, second) => expect(countRuns(first, second)).toBe(1))

  it.each([
    ['a number and its text', [[1]], [['1']]],
    ['null and undefined', [null, 1], [undefined, 1]],
    ['two texts and one with a comma', ['a', 'b'], ['a,b']],
    ['a list and its items', [['a', 'b']], ['a', 'b']],
    ['other dates', [new Date(1)], [new Date(2)]],
    ['a set and a list', [new Set([1])], [[1]]],
    ['long lists that end differently', [long(1)], [long(2)]],
    ['two symbols', [[Symbol('a')]], [[Symbol('a')]]],
    ['two class instances', [new URL('a:b')], [new URL('a:b')]],
  ])('are told apart for %s', (_, first, second) => expect(countRuns(first, second)).toBe(2))
})

describe('a lookup that is written inline', () => {
  const ShelfProvider = createProvider(port)
  const inMemory = stores.memory(selectTitle)
  const store = newReduxStore()
  const listing = (adapterOf) =>
    function Listed({ find, children }) {
      return <PortProvider adapters={[adapterOf(find)]}>{children}</PortProvider>
    }
  const providers = {
    fixed: listing((find) => fixed(port, { find })),
    override: listing((find) => override(inMemory, { find })),
    fromHook: listing((find) => fromHook(port, () => ({ ...start, patch() {}, find }))),
    createProvider: ShelfProvider,
  }
  const onRedux = listing((find) =>
    fromRedux(port, {
      store,
      slice: (root) => root,
      lookups: { find: (_, id) => find(id) },
      actions: { patch: patched },
    }),
  )

  it.each(Object.entries(providers))('reaches readers in the same commit on %s', (_, Provider) => {
    const seen = []
    function Reader({ suffix }) {
      const title = useFind('a')
      useEffect(() => void seen.push(`${title}/${suffix}`))
    }
    const tree = (suffix) => (
      <Provider find={(id) => id + suffix}>
        <Reader suffix={suffix} />
      </Provider>
    )
    render(tree(1)).rerender(tree(2))
    expect(new Set(seen)).toEqual(new Set(['a1/1', 'a2/2']))
  })

  it.each(Object.entries({ ...providers, fromRedux: onRedux }))(
    'follows what it closes over, and settles when its result renders the provider, on %s',
    (_, Provider) => {
      const Reader = memo(function Reader({ onResult }) {
        const result = useFind('a')
        useEffect(() => onResult({ result }), [onResult, result])
      })
      function App({ suffix }) {
        const [{ result }, setReport] = useState({})
        return (
          <Provider find={(id) => [id + suffix]}>
            <Reader onResult={setReport} />
            {result}
          </Provider>
        )
      }
      const { container, rerender } = render(<App suffix={1} />)
      rerender(<App suffix={2} />)
      expect(container.textContent).toBe('a2')
    },
  )
})

it('runs a lookup of memory again when it is invalidated, by name or with all', () => {
  let outside = 0
  const { showHook, patch: invalidate } = running(
    memory(port, ({ invalidate }) => ({
      find: () => outside,
      shallow: () => outside,
      patch: invalidate,
    })),
  )
  const { result } = showHook(() => [useFind(), useShallow()])
  outside = 1
  act(() => invalidate('find'))
  expect(result.current).toEqual([1, 0])
  outside = 2
  act(() => invalidate())
  expect(result.current).toEqual([2, 2])
})

it("logs a listener's error, and still tells the others", () => {
  const { read, patch } = running(stores.memory(selectTitle))
  const listener = vi.fn()
  read('find', 'a').subscribe(() => {
    throw new Error('mine')
  })
  read('find', 'a').subscribe(listener)
  patch({ titles: {} })
  expect(listener).toHaveBeenCalledOnce()
  expect(takeLogs()).toEqual(['Error: mine'])
})

it('ends on the latest value when a listener changes the state and renders at once', () => {
  const { show, read, patch } = running(stores.fromRedux(selectTitle))
  const a = read('find', 'a')
  a.subscribe(() => a.getState() === 'X' && flushSync(() => patch({ titles: { a: 'Y', b: 'Y' } })))
  const { container } = show(<Title id="b" />)
  act(() => void patch({ titles: { a: 'X', b: 'X' } }))
  expect(container.textContent).toBe('Y')
})

it("wakes a named field's reader for that field alone", () => {
  const { show, patch } = running(stores.fromRedux(selectTitle))
  const { commits, Count } = commitCounter()
  const Tick = () => useTick()
  const { container } = show(
    <Count id="tick">
      <Tick />
    </Count>,
  )
  act(() => void patch({ titles: {} }))
  act(() => void patch({ tick: 1 }))
  expect([container.textContent, commits.tick]).toEqual(['1', 2])
})

it('keeps lookups and queries out of usePort and snapshots', () => {
  const { showHook, scope } = running(stores.memory(selectTitle))
  const { result } = showHook(() => Object.keys(usePort(port)))
  expect(result.current).toEqual(['titles', 'tick', 'patch'])
  expect(scope.snapshot()).toEqual({ shelf: start })
})
