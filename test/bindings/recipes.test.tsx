import { QueryClient, QueryClientProvider } from '@tanstack/react-query'
import { screen } from '@testing-library/react'
import { userEvent } from '@testing-library/user-event'
import fc from 'fast-check'
import { Provider as JotaiProvider } from 'jotai'
import { createContext, useState } from 'react'
import { compareAdapters, contractCases, defineContract } from 'stateport/contract'
import { renderWithPorts } from 'stateport/testing'
import { describe, expect, it } from 'vitest'
import { apolloTodos } from '../../stories/recipes/apollo'
import { contextTodos } from '../../stories/recipes/context'
import { jotaiTodos } from '../../stories/recipes/jotai'
import { mobxTodos } from '../../stories/recipes/mobx'
import { queryTodos } from '../../stories/recipes/query'
import { reduxTodos } from '../../stories/recipes/redux'
import { rxjsTodos } from '../../stories/recipes/rxjs'
import { makeStore } from '../../stories/recipes/store'
import { todosPort, useTodos } from '../../stories/recipes/todos'
import { xstateTodos } from '../../stories/recipes/xstate'
import { zustandTodos } from '../../stories/recipes/zustand'
import { wrapperFor } from '../support/reduxTodos'
import { newList } from '../support/todoServer'

const ListContext = createContext(null)
function ListProvider({ children }) {
  const [list, setList] = useState([])
  const push = (text) => setList((old) => [...old, text])
  return <ListContext value={{ list, push }}>{children}</ListContext>
}

const backends = {
  Redux: () => ({ adapters: [reduxTodos], wrapper: wrapperFor(makeStore()) }),
  Zustand: () => ({ adapters: [zustandTodos] }),
  Jotai: () => ({ adapters: [jotaiTodos], wrapper: JotaiProvider }),
  XState: () => ({ adapters: [xstateTodos] }),
  MobX: () => ({ adapters: [mobxTodos] }),
  RxJS: () => ({ adapters: [rxjsTodos] }),
  context: () => ({ adapters: [contextTodos(ListContext)], wrapper: ListProvider }),
  Apollo: () => ({ adapters: [apolloTodos], wrapper: newList().WithApollo }),
  'TanStack Query'() {
    const client = new QueryClient()
    const wrapper = ({ children }) => (
      <QueryClientProvider client={client}>{children}</QueryClientProvider>
    )
    return { adapters: [queryTodos(newList().url)], wrapper }
  },
}

const contract = defineContract(todosPort, {
  async 'appends in order'(todos) {
    await todos.actions.add('a')
    expect(todos.getState()).toEqual({ items: ['a'], count: 1 })
    await todos.actions.add('b')
    expect(todos.getState()).toEqual({ items: ['a', 'b'], count: 2 })
  },
})

describe.each(Object.entries(backends))('%s', (_, backend) => {
  for (const { name, run } of contractCases(contract, backend)) it(name, run)

  it('agrees with Redux on random calls', () =>
    compareAdapters({
      reference: backends.Redux,
      candidate: backend,
      actions: { add: fc.tuple(fc.string()) },
      seed: 1,
      runs: 8,
      maxCalls: 4,
    }))

  it('updates a component', async () => {
    function Counter() {
      const { count, add } = useTodos()
      return <button onClick={() => add('a')}>{count} to do</button>
    }
    renderWithPorts(<Counter />, backend())
    await userEvent.click(screen.getByText('0 to do'))
    expect(await screen.findByText('1 to do')).toBeVisible()
  })
})
