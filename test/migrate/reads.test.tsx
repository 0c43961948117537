import { QueryClient } from '@tanstack/react-query'
import { act, render, screen, waitFor } from '@testing-library/react'
import { Hono } from 'hono'
import { useEffect } from 'react'
import {
  action,
  createHooks,
  definePort,
  lookup,
  memory,
  override,
  PortProvider,
  query,
} from 'stateport'
import { migrate } from 'stateport/migrate'
import { describe, expect, it, vi } from 'vitest'
import {
  leavingRtkQuery,
  onRtkQuery,
  onTanStack,
  threadPort,
} from '../../stories/recipes/leavingRtkQuery'
import { nextTask } from '../support/helpers'
import { listen } from '../support/listen'

const threads = new Map<string, string[]>()
const requests = []
const origin = await listen(
  new Hono().all('/:side/:topic', async (c) => {
    const { side, topic } = c.req.param()
    requests.push(`${c.req.method} ${side} ${topic}`)
    if (c.req.method === 'POST') threads.get(topic).push(await c.req.text())
    return c.json(threads.get(topic))
  }),
)

describe('from RTK Query to TanStack Query', () => {
  const { useMessages, useActions } = createHooks(threadPort)

  async function open(topic, stage) {
    threads.set(topic, ['first'])
    const [seen, onReport, onMount] = [[], vi.fn(), vi.fn()]
    const from = onRtkQuery(`${origin}/old`)
    const to = onTanStack(new QueryClient(), `${origin}/new`)
    function Thread() {
      const { data, status, isFetching } = useMessages(topic)
      const { post } = useActions()
      useEffect(() => void seen.push(`${status} ${data}`))
      useEffect(() => void onMount(), [])
      return (
        <button aria-busy={isFetching} onClick={() => post({ topic, text: 'more' })}>
          {data?.length}
        </button>
      )
    }
    const app = (stage) => (
      <PortProvider adapters={[leavingRtkQuery({ from, to, stage, onReport })]}>
        <Thread />
      </PortProvider>
    )
    const { rerender } = render(app(stage))
    const shows = (count) => screen.findByRole('button', { name: String(count), busy: false })
    await shows(1)
    seen.length = 0
    onMount.mockClear()
    const asked = (what) => requests.filter((request) => request === `${what} ${topic}`).length
    return { seen, onReport, onMount, shows, asked, setStage: (next) => rerender(app(next)) }
  }

  it('posts once in each stage and back, with no remount, no return to loading and no stale list', async () => {
    const { seen, onReport, onMount, shows, asked, setStage } = await open('stages', 'old')
    for (const [at, stage] of ['old', 'shadow', 'live', 'new', 'old', 'new'].entries()) {
      setStage(stage)
      act((await shows(at + 1)).click.bind(screen.getByRole('button')))
      await shows(at + 2)
    }
    expect([asked('POST old'), asked('POST new')]).toEqual([3, 3])
    expect(seen.filter((shown) => !shown.startsWith('success'))).toEqual([])
    const lengths = seen.map(({ length }) => length)
    expect(lengths).toEqual(lengths.toSorted((a, b) => a - b))
    expect([onReport.mock.calls, onMount.mock.calls]).toEqual([[], []])
  })

  it('asks the new side only from shadow on, and again after a post', async () => {
    const { shows, asked, setStage, onReport } = await open('asking', 'old')
    expect(asked('GET new')).toBe(0)
    setStage('shadow')
    await waitFor(() => expect(asked('GET new')).toBe(1))
    act(() => screen.getByRole('button').click())
    await shows(2)
    await waitFor(() => expect(asked('GET new')).toBe(2))
    expect(onReport).not.toHaveBeenCalled()
  })

  it('reports a query whose sides differ', async () => {
    const { setStage, onReport } = await open('differing', 'old')
    threads.set('differing', ['other'])
    setStage('shadow')
    await waitFor(() => expect(onReport).toHaveBeenCalled())
    expect(onReport.mock.calls.flat()).toMatchObject([
      {
        kind: 'mismatch',
        action: 'messages',
        args: ['differing'],
        differences: [{ path: 'messages.0', from: 'first', to: 'other' }],
      },
    ])
  })
})

describe('lookups', () => {
  const port = definePort('prices', {
    rate: 1,
    price: lookup<(amount: number) => { total: number }>(),
    quote: query<() => string>(),
    raise: action(),
  })
  const { usePrice, useQuote, useActions } = createHooks(port)
  const side = (price, quote) =>
    memory(port, ({ get, set }) => ({
      price: (amount) => ({ total: price(amount, get().rate) }),
      quote,
      raise: () => set(({ rate }) => ({ rate: rate + 1 })),
    }))

  async function open(options?) {
    const [reports, outcomes] = [[], []]
    const [wrongPrice, newQuote] = [
      vi.fn((amount, rate) => amount + rate - 1),
      vi.fn(async () => 'same'),
    ]
    const from = side(
      (amount, rate) => amount * rate,
      async () => 'same',
    )
    const to = side(wrongPrice, newQuote)
    const Price = () => (
      <button onClick={useActions().raise}>{`${usePrice(10).total} ${useQuote().data}`}</button>
    )
    const onOutcome = ({ outcome }) => outcomes.push(outcome)
    const settings = {
      from,
      to,
      once: [],
      onReport: (report) => reports.push(report),
      onOutcome,
      ...options,
    }
    const app = (stage) => (
      <PortProvider adapters={[override(migrate({ ...settings, stage }), {})]}>
        <Price />
      </PortProvider>
    )
    const { rerender, container } = render(app('shadow'))
    await act(nextTask)
    await act(async () => container.firstChild.click())
    return {
      reports,
      outcomes,
      wrongPrice,
      newQuote,
      container,
      setStage: (stage) => rerender(app(stage)),
    }
  }

  it('are compared in shadow, also inside a wrapper, and switch with the readers', async () => {
    const { reports, outcomes, container, setStage } = await open()
    expect(reports).toMatchObject([
      { action: 'price', args: [10], differences: [{ path: 'price.total', from: 20, to: 11 }] },
    ])
    expect([outcomes, container.textContent]).toEqual([['mismatched'], '20 same'])
    setStage('live')
    expect(container.textContent).toBe('11 same')
  })

  it('are not read on the other side when they are in `once`, and neither are queries', async () => {
    const { reports, outcomes, wrongPrice, newQuote, container, setStage } = await open({
      once: ['price', 'quote'],
    })
    expect([reports, outcomes, wrongPrice.mock.calls, newQuote.mock.calls]).toEqual([
      [],
      ['matched'],
      [],
      [],
    ])
    setStage('live')
    expect(container.textContent).toBe('11 same')
    await act(nextTask)
    expect(newQuote).toHaveBeenCalledOnce()
  })
})

it('reports a lookup that differs as readers switch, on a port that has no field to copy', () => {
  const port = definePort('uncopied', { count: lookup<() => number>(), add: action() })
  const { useCount, useActions } = createHooks(port)
  const side = () =>
    memory(port, ({ invalidate }) => {
      let count = 0
      function add() {
        count++
        invalidate()
      }
      return { count: () => count, add }
    })
  const onReport = vi.fn()
  const Count = () => <button onClick={useActions().add}>{useCount()}</button>
  const app = (stage) => (
    <PortProvider adapters={[migrate({ from: side(), to: side(), stage, once: [], onReport })]}>
      <Count />
    </PortProvider>
  )
  const { rerender } = render(app('old'))
  act(() => screen.getByRole('button').click())
  rerender(app('new'))
  expect(onReport.mock.calls.flat()).toMatchObject([
    { kind: 'mismatch', differences: [{ path: 'count', from: 1, to: 0 }] },
  ])
})
