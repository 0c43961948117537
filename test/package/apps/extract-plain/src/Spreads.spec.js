import { fireEvent, render, screen } from '@testing-library/react'
import { Provider } from 'react-redux'
import { expect, it } from 'vitest'
import { Sized, ToBase, ToChild, ToCreated, ToHelper } from './Spreads'
import { makeStore } from './store'

it('keeps the dispatch prop wherever the props take it', () => {
  const { container } = render(
    <Provider store={makeStore()}>
      <Sized />
      <ToChild label="child" />
      <ToCreated />
      <ToHelper />
      <ToBase label="base" />
    </Provider>,
  )
  for (const button of screen.getAllByRole('button')) fireEvent.click(button)
  expect(container.querySelector('i').textContent).toBe('5 in 8')
})
