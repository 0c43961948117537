import { QueryClient } from '@tanstack/react-query'
import { act, waitFor } from '@testing-library/react'
import { Suspense, use } from 'react'
import { renderToString } from 'react-dom/server'
import { Provider } from 'react-redux'
import { fixed, PortProvider } from 'stateport'
import { fromRedux } from 'stateport/redux'
import { tanstackQuery } from 'stateport/tanstack'
import { describe, expect, it } from 'vitest'
import { deferred, hydrate, nextTask } from '../support/helpers'
import {
  newReduxStore,
  patched,
  port,
  running,
  selectTitle,
  start,
  stores,
  useFind,
  useLoad,
  useTick,
} from './support'

const Title = ({ id }) => <i>{`${useFind(id)}${useTick()}`}</i>
const Loaded = () => <i>{useLoad('a').data ?? 'loading'}</i>

/** Hydrates `early` at once, and `late` when `arrive` is called. */
async function hydrateInTwo(adapterOf, early, late) {
  const { promise, resolve } = deferred()
  const Gate = ({ wait, children }) => (wait && use(wait), children)
  const tree = (Wrapper, wait?) => (
    <Wrapper>
      {early}
      <Suspense>
        <Gate wait={wait}>{late}</Gate>
      </Suspense>
    </Wrapper>
  )
  const client = running(adapterOf())
  const page = await hydrate(tree(running(adapterOf()).wrapper), tree(client.wrapper, promise))
  return { ...page, patch: client.patch, arrive: () => act(async () => resolve()) }
}

describe.each(Object.entries(stores))('on %s', (_, adapterOf) => {
  it('renders lookups and data on a server, and follows changes once hydrated', async () => {
    const { wrapper: Wrapper, patch } = running(adapterOf(selectTitle, (id) => `of ${id}`))
    const { html, container } = await hydrate(
      <Wrapper>
        <Title id="a" />
        <Loaded />
      </Wrapper>,
    )
    expect(html).toBe('<i>A0</i><i>of a</i>')
    act(() => void patch({ titles: { a: 'X' }, tick: 1 }))
    expect(container.textContent).toBe('X1of a')
  })

  it('hydrates late a lookup that has changed under an earlier reader', async () => {
    const title = <Title id="a" />
    const page = await hydrateInTwo(() => adapterOf(selectTitle), title, title)
    await act(async () => page.patch({ titles: { a: 'X' }, tick: 1 }))
    await page.arrive()
    expect(page.container.textContent).toBe('X1X1')
  })

  it('gives each server render the state of its own time', () => {
    const { wrapper: Wrapper, patch, read } = running(adapterOf(selectTitle))
    const Reader = () => useFind('a')
    const toHtml = () =>
      renderToString(
        <Wrapper>
          <Reader />
        </Wrapper>,
      )
    read('find', 'a').subscribe(() => {})
    expect(toHtml()).toBe('A')
    patch({ titles: { a: 'X' } })
    expect(toHtml()).toBe('X')
  })
})

it.each(['fromRedux', 'fromZustand'])(
  '%s hydrates late a lookup that nobody read',
  async (name) => {
    const page = await hydrateInTwo(() => stores[name](selectTitle), null, <Title id="b" />)
    await act(async () => page.patch({ titles: { b: 'X' }, tick: 1 }))
    await page.arrive()
    expect(page.container.textContent).toBe('X1')
  },
)

const load = async (id) => (await nextTask(), `of ${id}`)
const onTanstack = () =>
  tanstackQuery(new QueryClient(), (id) => ({ queryKey: [id], queryFn: () => load(id) }))

it.each([
  ['memory', () => stores.memory(selectTitle, load)],
  ['fromRedux', () => stores.fromRedux(selectTitle, load)],
  ['fixed', () => fixed(port, { load })],
  ['TanStack Query', () => stores.fromZustand(selectTitle, onTanstack())],
])('hydrates late a query that an earlier reader has loaded, on %s', async (_, adapterOf) => {
  const { container, arrive } = await hydrateInTwo(adapterOf, <Loaded />, <Loaded />)
  await waitFor(() => expect(container.textContent).toBe('of aloading'))
  await arrive()
  expect(container.textContent).toBe('of aof a')
})

it("hydrates a lookup from react-redux's serverState, then shows the store's", async () => {
  const adapter = fromRedux(port, {
    slice: (root) => root,
    lookups: { find: selectTitle },
    actions: { patch: patched },
  })
  const tree = (state) => (
    <Provider store={newReduxStore(state)} serverState={start}>
      <PortProvider adapters={[adapter]}>
        <Title id="a" />
      </PortProvider>
    </Provider>
  )
  const { html, container } = await hydrate(tree(start), tree({ titles: { a: 'X' }, tick: 1 }))
  expect([html, container.textContent]).toEqual(['<i>A0</i>', 'X1'])
})
