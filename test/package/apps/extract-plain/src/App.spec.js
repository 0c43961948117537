import { fireEvent, render, screen } from '@testing-library/react'
import { expect, it, vi } from 'vitest'
import { App } from './App'
import List from './List'
import { makeStore } from './store'

// A partial mock: the adapter must not touch `getUnused` until it is read.
vi.mock('./todos/selectors', () => ({ getTodos: (state) => state.todos.list }))

it('works on plain Redux', () => {
  const logged = vi.spyOn(console, 'error')
  const { container } = render(<App store={makeStore()} />)
  for (const button of screen.getAllByRole('button')) fireEvent.click(button)
  expect(container.textContent).toBe('list xx!other éxx!Zoë II local')
  expect(List.size).toBe(3)
  expect(logged).not.toHaveBeenCalled()
})
