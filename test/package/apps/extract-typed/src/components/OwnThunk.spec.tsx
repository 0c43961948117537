import { fireEvent, render, screen } from '@testing-library/react'
import { Provider } from 'react-redux'
import { expect, it } from 'vitest'
import { makeStore } from '@/app/store'
import { OwnThunk } from './OwnThunk'

it('dispatches a thunk that is written beside it', () => {
  render(
    <Provider store={makeStore()}>
      <OwnThunk />
    </Provider>,
  )
  fireEvent.click(screen.getByRole('button'))
  expect(screen.getByRole('button').textContent).toBe('2')
})
