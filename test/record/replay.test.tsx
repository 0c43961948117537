import { configureStore, createAsyncThunk, createSlice } from '@reduxjs/toolkit'
import { act, cleanup, render, screen, waitFor } from '@testing-library/react'
import { useEffect } from 'react'
import { action, createScope, definePort, memory, override, PortProvider, usePort } from 'stateport'
import { replay } from 'stateport/record'
import { fromRedux } from 'stateport/redux'
import { renderHookWithPorts, renderWithPorts } from 'stateport/testing'
import { describe, expect, it, vi } from 'vitest'
import sample from '../fixtures/recording-1'
import { takeLogs } from '../support/console'
import {
  box,
  boxPort,
  load,
  memoryBox,
  memoryNotes,
  notes,
  notesPort,
  ports,
  portsFrom,
} from './support'

function Note({ id }) {
  const { data, error } = notes.useReplies(id)
  return <p>{[notes.useNote(id)?.text, data, error?.message, notes.useCount()].join('|')}</p>
}

/** Records a journey of calls on the box, and gives the box of its replay. */
async function replayed(run, journey) {
  const real = renderHookWithPorts(box.useActions, { adapters: [memoryBox(undefined, run)] })
  const finish = real.ports.record({ portsFrom })
  await journey(real.result.current)
  return createScope(load(finish(), ports)).get(boxPort).actions
}

describe('the start', () => {
  it('holds only what was read, and shows it in the first render', async () => {
    const real = renderWithPorts(<Note id="n1" />, { adapters: [memoryNotes] })
    await screen.findByText('milk|reply to n1||1')
    const text = real.ports.record({ portsFrom })()
    cleanup()

    expect(text).toContain("import { ports } from '@/ports'")
    expect(text).not.toMatch(/nobody read|draft/)
    const { container } = renderWithPorts(<Note id="n1" />, { adapters: load(text, ports) })
    expect(container).toHaveTextContent('milk|reply to n1||1')
  })

  it('keeps reads that have ended, a failure, and a query that never settled', async () => {
    const adapters = [override(memoryNotes, {})]
    const real = renderWithPorts(<Note id="gone" />, { adapters })
    await screen.findByText('||Not found|1')
    real.rerender(<Note id="n1" />)
    const recorded = load(real.ports.record({ portsFrom })(), ports)
    cleanup()

    const { read } = createScope(recorded).get(notesPort)
    expect(read('replies', 'gone').getState().error).toMatchObject({
      message: 'Not found',
      status: 404,
    })
    expect(read('replies', 'n1').getState().status).toBe('loading')
  })

  it('knows how each action last ended, and ends so again with no change', async () => {
    const real = renderHookWithPorts(() => [notes.useList(), notes.useActions()], {
      adapters: [memoryNotes],
    })
    await act(() => real.result.current[1].add('eggs'))
    const instance = createScope(load(real.ports.record({ portsFrom })(), ports)).get(notesPort)
    await expect(instance.actions.add('bread')).resolves.toBe('n2')
    expect(instance.getState().count).toBe(2)
  })

  it('names a read that it lacks, and those that it has', async () => {
    const real = renderHookWithPorts(() => notes.useNote('n1'), { adapters: [memoryNotes] })
    const { read } = createScope(load(real.ports.record({ portsFrom })(), ports)).get(notesPort)
    expect(() => read('note', 'n9').getState()).toThrow(
      'note("n9"), a lookup of the "notes" port, is not in the recording. It has note("n1").',
    )
    expect(() => read('replies', 'n1').getState()).toThrow('It has no read of "replies"')
  })

  it('leaves an action that was never called unimplemented', () => {
    const adapters = replay(ports, { format: 1, start: {}, steps: [] })
    const { result } = renderHookWithPorts(notes.useActions, { adapters })
    expect(() => result.current.remove('n1')).toThrow('nothing implements "remove"')
    createScope(adapters).get(notesPort).actions.remove('n1')
    expect(takeLogs()).toEqual([expect.stringContaining('nothing implements "remove"')])
  })
})

describe('steps', () => {
  function recordTyping() {
    const real = renderHookWithPorts(() => [notes.useDraft(), box.useValue()], {
      adapters: [memoryNotes, memoryBox()],
    })
    const finish = real.ports.record({ portsFrom })
    for (const text of ['a', 'b', 'c']) act(() => real.ports.get(notesPort).actions.type(text))
    real.ports.set(boxPort, { value: 'pushed' })
    return load(finish(), ports)
  }

  it('takes the earliest unused step, prefers equal arguments, and stays put with none left', () => {
    const instance = createScope(recordTyping()).get(notesPort)
    const drafts = ['b', 'other', 'b', 'a'].map((text) => {
      instance.actions.type(text)
      return instance.getState().draft
    })
    expect(drafts).toEqual(['b', 'a', 'c', 'c'])
  })

  it('moves every port, in any order and through a wrapper, and each provider apart', () => {
    const [forNotes, forBox] = recordTyping()
    const adapters = [override(forBox, {}), forNotes]
    const [one, other] = [createScope(adapters), createScope(adapters)]
    one.get(notesPort).actions.type('c')
    expect([one, other].map((scope) => scope.get(boxPort).getState().value)).toEqual([
      'pushed',
      undefined,
    ])
  })

  it('can be loaded, until a step changes that field', () => {
    const { result, ports } = renderHookWithPorts(notes.useDraft, { adapters: recordTyping() })
    ports.set(notesPort, { draft: 'edited' })
    expect(result.current).toBe('edited')
    act(() => ports.get(notesPort).actions.type('a'))
    expect(result.current).toBe('a')
  })

  it('makes no step of a call that one adapter makes to another', async () => {
    const orderPort = definePort('order', { isDone: false, place: action<() => Promise<void>>() })
    const order = memory(orderPort, ({ set, resolve }) => ({
      async place() {
        await Promise.resolve()
        resolve(boxPort).actions.put('emptied')
        set({ isDone: true })
      },
    }))
    const useBoth = () => [usePort(orderPort).isDone, box.useValue()]
    const real = renderHookWithPorts(useBoth, { adapters: [memoryBox(), override(order, {})] })
    const finish = real.ports.record({ portsFrom })
    await act(real.ports.get(orderPort).actions.place)
    const again = renderHookWithPorts(useBoth, {
      adapters: load(finish(), { ...ports, order: orderPort }),
    })
    await act(again.ports.get(orderPort).actions.place)
    expect(again.result.current).toEqual([true, 'emptied'])
  })

  it('keeps the arguments as they were at the call', async () => {
    const form = { title: 'first' }
    const { run } = await replayed(
      ({ title }) => title,
      ({ run }) => {
        run(form)
        form.title = 'second'
        run(form)
      },
    )
    expect(run({ title: 'second' })).toBe('second')
  })
})

describe('how a call ends', () => {
  it('returns, throws, resolves, rejects or stays pending as it did', async () => {
    const ends = {
      returns: () => 1,
      throws() {
        throw new TypeError('no')
      },
      resolves: async () => 2,
      rejects: () => Promise.reject({ code: 3 }),
      pending: () => new Promise(() => {}),
    }
    const { run } = await replayed(
      (how) => ends[how](),
      async ({ run }) => {
        run('returns')
        expect(() => run('throws')).toThrow()
        run('pending')
        await Promise.allSettled([run('resolves'), run('rejects')])
      },
    )
    expect(run('returns')).toBe(1)
    expect(() => run('throws')).toThrow(new TypeError('no'))
    await expect(run('resolves')).resolves.toBe(2)
    await expect(run('rejects')).rejects.toEqual({ code: 3 })
    await expect(Promise.race([run('pending'), Promise.resolve('later')])).resolves.toBe('later')
  })

  it("unwraps and aborts as a thunk's promise did", async () => {
    const save = createAsyncThunk('save', async (text: string) => {
      if (!text) throw new Error('Empty')
      return text.toUpperCase()
    })
    const { reducer } = createSlice({ name: 'box', initialState: { value: 0 }, reducers: {} })
    const store = configureStore({ reducer })
    const adapter = fromRedux(boxPort, {
      store,
      slice: (root) => root,
      actions: { put: save, run: save },
    })
    const real = renderHookWithPorts(box.useActions, { adapters: [adapter] })
    const finish = real.ports.record({ portsFrom })
    await real.result.current.run('a').unwrap()
    await expect(real.result.current.run('').unwrap()).rejects.toBeDefined()

    const { result } = renderHookWithPorts(() => box.useAction('run'), {
      adapters: load(finish(), ports),
    })
    await act(async () => expect(await result.current[0]('a').unwrap()).toBe('A'))
    await act(async () => {
      const running = result.current[0]('')
      running.abort()
      expect((await running).type).toBe('save/rejected')
    })
    expect(result.current[1].error).toMatchObject({ message: 'Empty' })
  })

  it('invokes the callbacks that it did, at once or later', async () => {
    const info = vi.spyOn(console, 'info').mockImplementation(() => {})
    const { run } = await replayed(
      async (onStart, { onDone }) => {
        onStart('started')
        await Promise.resolve()
        onDone({ id: 7 })
      },
      ({ run }) => run(vi.fn(), { onDone: vi.fn(), onError: vi.fn() }),
    )
    const [onStart, onDone, onError] = [vi.fn(), vi.fn(), vi.fn()]
    const running = run(onStart, { onDone, onError })
    expect([onStart.mock.calls, onDone.mock.calls]).toEqual([[['started']], []])
    await running
    expect([onDone.mock.calls, onError.mock.calls]).toEqual([[[{ id: 7 }]], []])
    expect(info).not.toHaveBeenCalled()
  })
})

describe('a test that does not record', () => {
  it("passes an action's arguments and its promise as they are", async () => {
    const [promise, callback] = [Promise.resolve(1), () => {}]
    const run = vi.fn(() => promise)
    const { result } = renderHookWithPorts(box.useActions, {
      adapters: [memoryBox(undefined, run)],
    })
    expect(result.current.run(callback)).toBe(promise)
    expect(run.mock.calls[0][0]).toBe(callback)
    expect([await promise, promise.constructor]).toEqual([1, Promise])
  })

  it('still hears of a rejection that nobody handled', async () => {
    const listeners = process.listeners('unhandledRejection')
    const onUnhandled = vi.fn()
    process.removeAllListeners('unhandledRejection').on('unhandledRejection', onUnhandled)
    try {
      const adapters = [memoryBox(undefined, () => Promise.reject('forgotten'))]
      renderHookWithPorts(box.useActions, { adapters }).result.current.run()
      await waitFor(() => expect(onUnhandled).toHaveBeenCalledWith('forgotten', expect.anything()))
    } finally {
      process.removeAllListeners('unhandledRejection')
      for (const listener of listeners) process.on('unhandledRejection', listener)
    }
  })
})

describe('a recording that does not fit', () => {
  it.each([
    [{ start: { todos: {} } }, 'the "todos" port'],
    [{ start: { notes: { fields: { title: '' } } } }, 'the field "title"'],
    [{ start: { notes: { fields: { constructor: '' } } } }, 'the field "constructor"'],
    [{ start: { notes: { lookups: { replies: [] } } } }, 'the lookup "replies"'],
    [{ steps: [{ port: 'notes', action: 'like', args: [] }] }, 'the action "like"'],
    [
      {
        steps: [
          { port: 'notes', action: 'add', args: [], state: { box: { queries: { all: [] } } } },
        ],
      },
      'the query "all"',
    ],
    [{ format: 2 }, 'has format 2, and this release replays up to format 1'],
    [{ format: undefined }, 'expected a recording'],
  ])('%j is refused by name', (parts, message) => {
    expect(() => replay(ports, { format: 1, start: {}, steps: [], ...parts })).toThrow(message)
  })

  it('asks for `portsFrom`', () => {
    expect(() => renderWithPorts(null).ports.record({})).toThrow('needs `portsFrom`')
  })
})

it('replays the sample of format 1, in an app', async () => {
  const onDone = vi.fn()
  function Journey() {
    const { add } = notes.useActions()
    const { run } = box.useActions()
    useEffect(() => void run({ onDone }), [run])
    return <button onClick={() => add('eggs')}>{notes.useList().at(-1).text}</button>
  }
  render(
    <PortProvider adapters={sample}>
      <Note id="n1" />
      <Note id="gone" />
      <Journey />
    </PortProvider>,
  )
  screen.getByText('note 1|reply to n1||20')
  screen.getByText('||Not found|20')
  await act(async () => screen.getByText('note 20').click())
  screen.getByText('eggs')
  screen.getByText('note 1|reply to n1||21')
  expect(onDone).toHaveBeenCalledWith('done')

  const instance = createScope(sample).get(boxPort)
  expect(instance.getState().value).toEqual({
    when: new Date('2026-01-02T03:04:05Z'),
    tags: new Set(['a']),
    byId: new Map([[1, NaN]]),
    big: 2n ** 70n,
    token: 'stand-in-1',
    file: undefined,
  })
  await expect(instance.actions.run({}).unwrap()).rejects.toBe('refused')
})
