import { QueryClient } from '@tanstack/react-query'
import { act, fireEvent, screen, waitFor } from '@testing-library/react'
import { atom, Provider } from 'jotai'
import { action, createHooks, definePort, memory, query, usePort } from 'stateport'
import { fromJotai } from 'stateport/jotai'
import { tanstackQuery } from 'stateport/tanstack'
import { renderHookWithPorts, renderWithPorts } from 'stateport/testing'
import { onRedux, onReduxStore, onZustand } from './backends'
import { Counter } from './counter'
import { expect, test } from './support'

for (const backend of [onRedux, onReduxStore, onZustand]) {
  test(`a component counts ${backend.name}`, () => {
    renderWithPorts(<Counter />, backend())
    fireEvent.click(screen.getByText('Count 0, tenfold 0'))
    expect(screen.getByRole('button').textContent).toEqual('Count 1, tenfold 10')
  })
}

test("Jotai's atoms are read, written and loaded", () => {
  const port = definePort('name', { name: '', rename: action<(name: string) => void>() })
  const name = atom('Ann')
  const adapter = fromJotai(port, {
    atoms: { name },
    actions: ({ set }) => ({ rename: (to) => set(name, to) }),
  })
  const { result, ports } = renderHookWithPorts(() => ({ ...usePort(port) }), {
    adapters: [adapter],
    wrapper: ({ children }) => <Provider>{children}</Provider>,
  })
  act(() => result.current.rename('Bo'))
  expect(result.current.name).toEqual('Bo')
  ports.set(port, { name: 'Cy' })
  expect(result.current.name).toEqual('Cy')
})

test('TanStack Query answers a query', async () => {
  const port = definePort('mail', { inbox: query<(user: string) => string>() })
  const { useInbox } = createHooks(port)
  const inbox = tanstackQuery(new QueryClient(), (user: string) => ({
    queryKey: [user],
    queryFn: async () => `mail for ${user}`,
    gcTime: Infinity,
  }))
  const { result } = renderHookWithPorts(() => useInbox('ann'), {
    adapters: [memory(port, () => ({ inbox }))],
  })
  expect(result.current.status).toEqual('loading')
  await waitFor(() => expect(result.current.data).toEqual('mail for ann'))
})
