import { act, render, screen, waitFor } from '@testing-library/react'
import { userEvent } from '@testing-library/user-event'
import { PortProvider } from 'stateport'
import { expect, it, vi } from 'vitest'
import { leavingApollo } from '../../stories/recipes/leavingApollo'
import { Count, Migrating, OldCount, OnRedux, OnZustand } from '../../stories/recipes/leavingRedux'
import { makeStore, todoAdded } from '../../stories/recipes/store'
import { useTodos } from '../../stories/recipes/todos'
import { wrapperFor } from '../support/reduxTodos'
import { newList } from '../support/todoServer'

function Add() {
  const { add } = useTodos()
  return <button onClick={() => add('a')} />
}
const add = () => userEvent.click(screen.getByRole('button'))
const counts = () => screen.getAllByText(/count/).map((p) => Number(p.textContent.split(': ')[1]))

it('lets moved and unmoved components share the Redux store', async () => {
  render(
    <OnRedux>
      <OldCount />
      <Count />
      <Add />
    </OnRedux>,
    { wrapper: wrapperFor(makeStore()) },
  )
  await add()
  expect(counts()).toEqual([1, 1])
})

it('goes from Redux to Zustand through the stages', async () => {
  const store = makeStore()
  const onReport = vi.fn()
  const app = (stage) => (
    <Migrating stage={stage} onReport={onReport}>
      <OldCount />
      <Count />
      <Add />
    </Migrating>
  )
  const { rerender } = render(app('old'), { wrapper: wrapperFor(store) })
  const seen = []
  for (const stage of ['old', 'shadow', 'live', 'new']) {
    rerender(app(stage))
    await add()
    if (stage === 'live') act(() => void store.dispatch(todoAdded('from old code')))
    seen.push(counts())
  }
  expect(seen).toEqual([
    [1, 1],
    [2, 2],
    [4, 4],
    [4, 5],
  ])
  expect(onReport.mock.calls.flat()).toMatchObject([{ kind: 'outside-write' }])
})

it('runs with Redux deleted', async () => {
  render(
    <OnZustand>
      <Count />
      <Add />
    </OnZustand>,
  )
  await add()
  expect(counts()).toEqual([1])
})

it('leaves Apollo, writing each item once', async () => {
  const { url, todos, WithApollo } = newList(['stored'])
  const app = (stage) => (
    <PortProvider adapters={[leavingApollo(stage, url)]}>
      <Count />
      <Add />
    </PortProvider>
  )
  const { rerender } = render(app('old'), { wrapper: WithApollo })
  await screen.findByText('Port count: 1')
  for (const [at, stage] of ['old', 'shadow', 'new'].entries()) {
    rerender(app(stage))
    await add()
    await waitFor(() => expect(counts()).toEqual([at + 2]))
  }
  expect(todos).toEqual(['stored', 'a', 'a', 'a'])
})
