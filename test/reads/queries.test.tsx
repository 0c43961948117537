import { QueryClient } from '@tanstack/react-query'
import { act, render, renderHook } from '@testing-library/react'
import { Activity, memo, useEffect, useState } from 'react'
import { fixed, memory, PortProvider, querySource, skip } from 'stateport'
import { tanstackQuery } from 'stateport/tanstack'
import { describe, expect, it, vi } from 'vitest'
import { deferred, nextTask } from '../support/helpers'
import { countAlive, port, running, selectTitle, stores, useLoad } from './support'

const Loaded = ({ id }) => {
  const { status, data } = useLoad(id)
  return `${status} ${data};`
}
const fail = () => {
  throw new Error('down')
}

describe.each(Object.entries(stores))('a query that a function answers, on %s', (_, adapterOf) => {
  const start = (load) => running(adapterOf(selectTitle, load))

  it.each([
    ['data', (id) => [id], { status: 'success', data: ['a'], isFetching: false }],
    ['undefined', () => undefined, { status: 'success', data: undefined, isLoading: false }],
    ['an error', fail, { status: 'error', error: new Error('down'), isError: true }],
  ])('shows %s in the first render', (_, load, expected) => {
    const seen = []
    start(load).showHook(() => seen.push(useLoad('a')))
    expect(seen[0]).toMatchObject(expected)
    expect(seen.at(-1)).toEqual({ ...seen[0], refetch: expect.any(Function) })
  })

  it('calls one that returns a promise once for two readers, whatever the fields do', async () => {
    const load = vi.fn((id) => Promise.resolve(id))
    const { show, patch } = start(load)
    const { container } = show([<Loaded key={1} id="a" />, <Loaded key={2} id="a" />])
    expect(container.textContent).toBe('loading undefined;'.repeat(2))
    await act(nextTask)
    await act(async () => patch({ tick: 1 }))
    expect(container.textContent).toBe('success a;'.repeat(2))
    expect(load).toHaveBeenCalledOnce()
  })
})

/** A query whose every request waits to be answered. */
function manual() {
  const requests = []
  async function load(id) {
    requests.push({ id, ...deferred() })
    return requests.at(-1).promise
  }
  const { patch, ...rest } = running(
    memory(port, ({ invalidate }) => ({ load, patch: invalidate })),
  )
  return { ...rest, requests, invalidate: patch }
}

it('refetches for every reader on invalidate, and keeps the data meanwhile', async () => {
  const { showHook, requests, invalidate } = manual()
  const { result } = showHook(() => [useLoad('a'), useLoad('a'), useLoad(skip)])
  await act(async () => requests[0].resolve('old'))
  act(() => invalidate('find'))
  expect(requests).toHaveLength(1)
  act(() => invalidate('load'))
  expect(result.current[1]).toMatchObject({ data: 'old', isFetching: true, isLoading: false })
  await act(async () => requests[1].resolve('new'))
  expect(result.current.map(({ data }) => data)).toEqual(['new', 'new', undefined])
  expect(requests).toHaveLength(2)
})

it('ignores an answer that a later request has overtaken', async () => {
  const { showHook, requests, invalidate } = manual()
  const { result } = showHook(() => useLoad('a'))
  act(() => invalidate())
  await act(async () => requests[1].resolve('new'))
  await act(async () => requests[0].resolve('old'))
  expect(result.current).toMatchObject({ data: 'new', isFetching: false })
})

it('has one refetch, which follows the arguments and never rejects', async () => {
  const { showHook, requests } = manual()
  const { result, rerender } = showHook((id) => useLoad(id), skip)
  const { refetch } = result.current
  await refetch()
  rerender('a')
  await act(async () => {
    const refetching = refetch()
    requests[1].reject('down')
    await refetching
  })
  expect(requests.map(({ id }) => id)).toEqual(['a', 'a'])
  expect(result.current).toMatchObject({ error: 'down', refetch })
})

it('outside React, loads from the first subscriber to the last, even if invalidated', async () => {
  const { read, requests, invalidate } = manual()
  const { getState, subscribe } = read('load', 'a')
  expect(getState().status).toBe('loading')
  invalidate()
  getState()
  expect(requests).toHaveLength(0)
  const seen = []
  const unsubscribe = subscribe(() => seen.push(getState().data))
  requests[0].resolve('one')
  await nextTask()
  expect(seen).toEqual(['one'])
  unsubscribe()
  invalidate()
  expect(getState().data).toBeUndefined()
  expect(requests).toHaveLength(1)
})

it('gives fresh data after an invalidation that came before any subscriber', () => {
  let outside = 'old'
  const { read, patch: invalidate } = running(
    memory(port, ({ invalidate }) => ({ load: () => outside, patch: invalidate })),
  )
  const { getState } = read('load')
  expect(getState().data).toBe('old')
  outside = 'new'
  invalidate()
  expect(getState().data).toBe('new')
})

it('holds back the refetch of an invalidated source until it has a subscriber', () => {
  const refetch = vi.fn()
  const load = querySource(() => ({
    getState: () => ({ status: 'success' }),
    subscribe: () => () => {},
    refetch,
  }))
  const { read, patch: invalidate } = running(
    memory(port, ({ invalidate }) => ({ load, patch: invalidate })),
  )
  const { getState, subscribe } = read('load')
  getState()
  invalidate()
  getState()
  expect(refetch).not.toHaveBeenCalled()
  subscribe(() => {})
  expect(refetch).toHaveBeenCalledOnce()
})

it('releases a source while Activity hides its reader, and takes it up again', async () => {
  let held = 0
  const load = querySource((id) => ({
    getState: () => ({ status: 'success', data: id }),
    subscribe: () => (held++, { unsubscribe: () => held-- }),
    refetch() {},
  }))
  const Reader = memo(Loaded)
  const tree = (mode) => (
    <Activity mode={mode}>
      <Reader id="a" />
    </Activity>
  )
  const { rerender } = running(fixed(port, { load })).show(tree('visible'))
  const counts = [held]
  for (const mode of ['hidden', 'visible']) {
    await act(async () => rerender(tree(mode)))
    counts.push(held)
  }
  expect(counts).toEqual([1, 0, 1])
})

it('retains no data after the last reader', async () => {
  const loaded = []
  async function load(id) {
    const data = { id }
    loaded.push(new WeakRef(data))
    return data
  }
  const { show } = running(stores.memory(selectTitle, load))
  const { rerender, unmount } = show(<Loaded id="a" />)
  await act(nextTask)
  await act(async () => rerender(<Loaded id="b" />))
  unmount()
  expect(loaded).toHaveLength(2)
  expect(await countAlive(loaded)).toBe(0)
})

describe('a query that is written inline', () => {
  const Reader = memo(function Reader({ onResult }) {
    const result = useLoad('a')
    useEffect(() => onResult({ result }), [onResult, result])
  })
  /** Each new result renders the provider, which then has a new function. */
  function App({ write }) {
    const [{ result, count }, setReport] = useState({ count: 0 })
    const [onResult] = useState(
      () => (report) => setReport((last) => ({ ...report, count: last.count + 1 })),
    )
    if (count > 20) throw new Error('It never settles.')
    return (
      <PortProvider adapters={[fixed(port, { load: write() })]}>
        <Reader onResult={onResult} />
        {`${result?.status} ${result?.data ?? result?.error}`}
      </PortProvider>
    )
  }

  it.each([
    ['data', () => (id) => [id], 'success a'],
    ['a promise', () => (id) => Promise.resolve([id]), 'success a'],
    ['an async result', () => async (id) => [id], 'success a'],
    ['an error', () => () => fail(), 'error Error: down'],
    ['a rejection', () => async () => fail(), 'error Error: down'],
  ])('settles when it gives %s', async (_, write, shown) => {
    const { container } = render(<App write={write} />)
    await act(nextTask)
    expect(container.textContent).toBe(shown)
  })

  function withProps(write) {
    let prop = 1
    const wrapper = ({ children }) => (
      <PortProvider adapters={[fixed(port, { load: write(prop) })]}>{children}</PortProvider>
    )
    const { result, rerender } = renderHook(() => useLoad('a'), { wrapper })
    return { result, change: () => act(async () => rerender((prop = 2))) }
  }

  it('follows what it closes over, when it has its data at once', async () => {
    const { result, change } = withProps((prop) => (id) => id + prop)
    await change()
    expect(result.current.data).toBe('a2')
  })

  it('follows an error that changes', async () => {
    const { result, change } = withProps((prop) => () => {
      throw new Error(`down ${prop}`)
    })
    await change()
    expect(result.current.error.message).toBe('down 2')
  })

  it('does not load again for a render, and refetches with the latest function', async () => {
    const { result, change } = withProps((prop) => async (id) => id + prop)
    await change()
    expect(result.current.data).toBe('a1')
    await act(() => result.current.refetch())
    expect(result.current.data).toBe('a2')
  })

  it('loads again for other code', async () => {
    const { result, change } = withProps((prop) => (prop === 1 ? async () => 1 : async () => 2))
    await change()
    expect(result.current.data).toBe(2)
  })

  it('moves to a new QueryClient', async () => {
    const clients = { 1: new QueryClient(), 2: new QueryClient() }
    for (const [name, client] of Object.entries(clients)) client.setQueryData(['a'], `of ${name}`)
    const { result, change } = withProps((prop) =>
      tanstackQuery(clients[prop], (id) => ({
        queryKey: [id],
        queryFn: fail,
        staleTime: Infinity,
      })),
    )
    expect(result.current.data).toBe('of 1')
    await change()
    expect(result.current.data).toBe('of 2')
  })
})
