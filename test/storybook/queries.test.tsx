import { composeStories, composeStory, setProjectAnnotations } from '@storybook/react-vite'
import { act, fireEvent, render, screen } from '@testing-library/react'
import { useState } from 'react'
import {
  createHooks,
  createScope,
  definePort,
  fixed,
  lookup,
  memory,
  override,
  PortProvider,
  query,
} from 'stateport'
import * as annotations from 'stateport/storybook/preview'
import { beforeAll, describe, expect, it, vi } from 'vitest'
import preview from '../../.storybook/preview'
import * as productStories from '../../stories/shop/Product.stories'
import { expectPortError, nextTask } from '../support/helpers'

beforeAll(setProjectAnnotations([annotations, preview]).beforeAll)

const port = definePort('news.desk', { title: lookup(), posts: query(), tags: query() })
const { useTitle, usePosts, useTags } = createHooks(port)

function News() {
  const posts = usePosts('today')
  return (
    <button title={posts.error?.message} onClick={posts.refetch}>
      {useTitle()} {posts.status} {useTags().status}
    </button>
  )
}

const title = () => 'News'
const answers = (posts = () => ['post']) => ({ title, posts, tags: () => ['tag'] })
const storyWith = (ports, more?) =>
  composeStory({ parameters: { ports }, ...more }, { component: News })
const inside = (props) => ({
  render: () => (
    <PortProvider {...props}>
      <News />
    </PortProvider>
  ),
})
const shown = () => screen.getByRole('button').textContent

describe.each(['loading', 'error'])('forced to %s', (queries) => {
  it.each([
    ['fixed', (given) => storyWith({ queries, adapters: [fixed(port, given)] })],
    [
      'a wrapper',
      (given) =>
        storyWith({
          queries,
          adapters: [
            override(
              memory(port, () => given),
              {},
            ),
          ],
        }),
    ],
    [
      "the story's provider",
      (given) => storyWith({ queries, disable: true }, inside({ adapters: [fixed(port, given)] })),
    ],
    [
      "the story's scope",
      (given) => storyWith({ queries }, inside({ scope: createScope([fixed(port, given)]) })),
    ],
    [
      'the global',
      (given) =>
        storyWith({ adapters: [fixed(port, given)] }, { globals: { portsQueries: queries } }),
    ],
  ])('asks nothing, even on a retry, with %s', async (_, storyFor) => {
    const posts = vi.fn()
    const Story = storyFor(answers(posts))
    render(<Story />)
    fireEvent.click(screen.getByRole('button'))
    await act(nextTask)
    expect(shown()).toBe(`News ${queries} ${queries}`)
    expect(posts).not.toHaveBeenCalled()
  })

  it('needs no implementation', () => {
    const Story = storyWith({ queries, adapters: [fixed(port, { title })] })
    render(<Story />)
    expect(shown()).toBe(`News ${queries} ${queries}`)
  })
})

it('forces only the queries that are named, with an error that says so', () => {
  const queries = { 'news.desk.posts': 'error', 'news.desk.tags': undefined }
  const Story = storyWith({ queries }, inside({ adapters: [fixed(port, answers())] }))
  render(<Story />)
  expect(shown()).toBe('News error success')
  expect(screen.getByRole('button').title).toContain('"news.desk.posts"')
})

it('lets the global replace the parameter', () => {
  const Story = storyWith(
    { queries: 'error', adapters: [fixed(port, answers())] },
    { globals: { portsQueries: { 'news.desk.tags': 'loading' } } },
  )
  render(<Story />)
  expect(shown()).toBe('News success loading')
})

it('reaches a provider that mounts later', () => {
  const Later = inside({ adapters: [fixed(port, answers())] }).render
  function Opener() {
    const [isOpen, setOpen] = useState(false)
    return isOpen ? <Later /> : <button onClick={() => setOpen(true)} />
  }
  const Story = storyWith(
    { queries: { 'news.desk.posts': 'loading' }, adapters: [fixed(port)] },
    { render: () => <Opener /> },
  )
  render(<Story />)
  fireEvent.click(screen.getByRole('button'))
  expect(shown()).toBe('News loading success')
})

it.each([
  ['lodaing', 'invalid-option', ['"lodaing"', "Use 'loading' or 'error'"]],
  [['error'], 'invalid-option', ['["error"]', "by 'port.query'"]],
  [{ 'news.desk.posts': 'failed' }, 'invalid-option', ['"news.desk.posts"', '"failed"', "'error'"]],
  [{ posts: 'error' }, 'invalid-option', ['"posts"', "Write 'port.query'"]],
  [{ 'nwes.posts': 'error' }, 'missing-provider', ['"nwes" port', 'Correct the name']],
  [{ 'news.desk.psots': 'error' }, 'unknown-member', ['"news.desk.psots"', 'Use posts, tags']],
  [{ 'news.desk.title': 'error' }, 'unknown-member', ['"news.desk.title"', 'Use posts, tags']],
  [{ 'cart.lines': 'error' }, 'unknown-member', ['"cart.lines"', 'It has none']],
])('names the fault in %j', (queries, code, words) => {
  const adapters = [fixed(port, answers())]
  const ByParameter = storyWith({ queries }, inside({ adapters }))
  expectPortError(() => render(<ByParameter />), code, 'parameters.ports.queries', ...words)
  const ByGlobal = storyWith({ adapters }, { globals: { portsQueries: queries } })
  expectPortError(() => render(<ByGlobal />), code, 'portsQueries', ...words)
})

it.each(['memory', 'redux', 'zustand'])("fails the shop's reviews on %s", async (portsBackend) => {
  const { WithReviews } = composeStories(productStories, {
    initialGlobals: { portsBackend, portsQueries: 'error' },
  })
  await act(async () => render(<WithReviews />))
  expect(screen.getByRole('alert')).toHaveTextContent('The reviews did not load.')
})
