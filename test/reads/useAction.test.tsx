import { createAsyncThunk } from '@reduxjs/toolkit'
import { act } from '@testing-library/react'
import { fixed } from 'stateport'
import { fromRedux } from 'stateport/redux'
import { expect, it } from 'vitest'
import { deferred } from '../support/helpers'
import { newReduxStore, port, running, useAction } from './support'

const blank = { isPending: false, data: undefined, error: undefined }

/** By default the action returns its argument. */
function start(adapter = fixed(port, { patch: (result) => result })) {
  const { result } = running(adapter).showHook(() => [useAction('patch'), useAction('patch')])
  function stateOf(at) {
    const { isPending, data, error } = result.current[at][1]
    return { isPending, data, error }
  }
  function run(...args) {
    let returned
    act(() => void (returned = result.current[0][0](...args)))
    return returned
  }
  return { result, run, state: () => stateOf(0), otherState: () => stateOf(1) }
}

it('follows a promise, returns it, and leaves other callers alone', async () => {
  const { result, run, state, otherState } = start()
  const [firstRun, { reset }] = result.current[0]
  const { promise, resolve } = deferred()
  expect(state()).toEqual(blank)
  expect(run(promise)).toBe(promise)
  expect([state(), otherState()]).toEqual([{ ...blank, isPending: true }, blank])
  await act(async () => resolve('saved'))
  expect(state()).toEqual({ ...blank, data: 'saved' })
  expect(result.current[0]).toEqual([firstRun, expect.objectContaining({ reset })])
})

it('shows a plain result at once, and clears it for the next call', async () => {
  const { run, state } = start()
  expect(run(1)).toBe(1)
  expect(state()).toEqual({ ...blank, data: 1 })
  const { promise, reject } = deferred()
  run(promise)
  expect(state()).toEqual({ ...blank, isPending: true })
  await act(async () => reject('down'))
  expect(state()).toEqual({ ...blank, error: 'down' })
})

it('shows what an action throws, and throws it on', () => {
  const error = new Error('refused')
  const patch = () => {
    throw error
  }
  const { result, state } = start(fixed(port, { patch }))
  act(() => expect(result.current[0][0]).toThrow(error))
  expect(state()).toEqual({ ...blank, error })
})

it('follows only the latest call, and none after reset', async () => {
  const { result, run, state } = start()
  const [first, second] = [deferred(), deferred()]
  run(first.promise)
  run(second.promise)
  await act(async () => first.reject('overtaken'))
  expect(state()).toEqual({ ...blank, isPending: true })
  act(() => result.current[0][1].reset())
  await act(async () => second.resolve('forgotten'))
  expect(state()).toEqual(blank)
})

it('judges a thunk by its unwrap(), though its promise resolves', async () => {
  const patch = createAsyncThunk('save', async (_, { rejectWithValue }) => rejectWithValue(null))
  const failing = createAsyncThunk('save', () => Promise.reject(new Error('down')))
  const onRedux = (thunk) =>
    fromRedux(port, { store: newReduxStore(), slice: (root) => root, actions: { patch: thunk } })
  for (const [thunk, error] of [
    [patch, null],
    [failing, expect.objectContaining({ message: 'down' })],
  ]) {
    const { run, state } = start(onRedux(thunk))
    const saving = run()
    expect(await act(async () => saving)).toMatchObject({ type: 'save/rejected' })
    expect(state()).toEqual({ ...blank, error })
  }
})

it('returns a result whose unwrap() throws at once, and shows that error', () => {
  const { run, state } = start()
  const error = new Error('refused')
  const failure = {
    unwrap() {
      throw error
    },
  }
  expect(run(failure)).toBe(failure)
  expect(state()).toEqual({ ...blank, error })
})
