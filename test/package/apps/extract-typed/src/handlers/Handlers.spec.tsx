import { fireEvent, render, screen } from '@testing-library/react'
import { Provider } from 'react-redux'
import { expect, it, vi } from 'vitest'
import { makeStore } from '@/app/store'
import { LIKES_FOR_STAR } from '@/features/posts/ranking'
import { current } from '@/features/posts/reports'
import { Helpers, Reads, Reports } from './Handlers'
import { Posting } from './Posting'
import { Stars } from './Stars'

async function click(button: RegExp, then: string) {
  fireEvent.click(screen.getByText(button))
  await screen.findByText(then)
}

it('reads the store in handlers, and hands it to helpers', async () => {
  current.store = makeStore()
  render(
    <Provider store={current.store}>
      <Reads />
      <Helpers />
      <Reports />
      <Stars />
      <Posting />
    </Provider>,
  )
  expect(LIKES_FOR_STAR).toBe(2)
  screen.getByText('best ★★')
  await click(/^read/, 'read a,b 100 1')
  await click(/^help/, 'help 2 posts')
  await click(/^report/, 'report b')
  screen.getByText('best ★★★★')
  // Redux Toolkit logs what an endpoint throws.
  vi.spyOn(console, 'error').mockImplementation(() => {})
  await click(/^post/, 'post failed')
})
