import {
  composeStories,
  composeStory,
  definePreview,
  setProjectAnnotations,
} from '@storybook/react-vite'
import { render, screen } from '@testing-library/react'
import { useInsertionEffect, useState } from 'react'
import { fromHook } from 'stateport'
import stateport from 'stateport/storybook'
import * as annotations from 'stateport/storybook/preview'
import { beforeAll, expect, it, onTestFinished, vi } from 'vitest'
import preview from '../../.storybook/preview'
import * as cartStories from '../../stories/components/Cart.stories'
import { expectPortError } from '../support/helpers'
import { memoryTodos, todosPort, useTodos } from '../support/todos'

// Storybook sets up `userEvent` only where there is a clipboard.
Object.defineProperty(navigator, 'clipboard', { value: {}, configurable: true })
beforeAll(setProjectAnnotations([annotations, preview]).beforeAll)

const cart = composeStories(cartStories)
const List = () => <p data-testid="list">{useTodos().items.join()}</p>
const storyWith = (ports, more?) =>
  composeStory({ parameters: { ports }, ...more }, { component: List })

async function run(story) {
  const canvasElement = document.body.appendChild(document.createElement('div'))
  onTestFinished(() => canvasElement.remove())
  await story.run({ canvasElement })
  return canvasElement
}

it.each(['InMemory', 'OnRedux'])('runs the play function of %s', async (name) => {
  expect(await run(cart[name])).toHaveTextContent('3 in the cart')
})

it('renders a composed story as a component', () => {
  render(<cart.Fixed />)
  expect(screen.getByText('4 items')).toBeInTheDocument()
})

it("loads state and args before the story's first render, even into a hook", () => {
  const onRender = vi.fn()
  let setFields
  const hooked = fromHook(
    todosPort,
    function useMembers() {
      const [fields, set] = useState({ items: [], filter: '' })
      useInsertionEffect(() => void (setFields = set), [])
      return { ...fields, add() {}, setFilter() {} }
    },
    { useLoad: () => (fields) => setFields(fields) },
  )
  const Spy = () => void onRender(useTodos(({ items, filter }) => `${items} ${filter}`))
  const Story = storyWith(
    { adapters: [hooked], state: { todos: { items: ['a'] } }, args: { query: 'todos.filter' } },
    { args: { query: 'q' }, render: () => <Spy /> },
  )
  const { rerender } = render(<Story />)
  rerender(<Story query="changed" />)
  expect([...new Set(onRender.mock.calls.flat())]).toEqual(['a q', 'a changed'])
})

it.each([
  [{ state: { todo: {} } }, {}, 'missing-provider', '"todo"'],
  [
    { adapters: [memoryTodos()], args: { n: 'todos.count' } },
    {},
    'unknown-member',
    '"todos.count"',
  ],
  [{}, { globals: { portsBackend: 'redx' } }, 'invalid-backend', '"redx"'],
])('names a bad parameter: %#', (ports, more, code, words) => {
  const Story = storyWith(ports, more)
  expectPortError(() => render(<Story />), code, words)
})

it('works in CSF factories', async () => {
  const story = definePreview({
    addons: [stateport()],
    parameters: { ports: { backends: { memory: () => memoryTodos() } } },
  })
    .meta({ component: List })
    .story({
      parameters: { ports: { state: { todos: { items: ['a'] } } } },
      play({ ports, canvas }) {
        expect(canvas.getByTestId('list')).toHaveTextContent('a')
        ports.set(todosPort, { items: ['from play'] })
      },
    })
  expect(await run(story)).toHaveTextContent('from play')
})
