import { fireEvent, render, screen } from '@testing-library/react'
import { StrictMode } from 'react'
import { Provider } from 'react-redux'
import { afterEach, expect, it, vi } from 'vitest'
import { App } from './App'
import { makeStore } from './app/store'
import { removed } from './features'
import { Classes } from './components/Classes'
import { Handed, Hidden, Shadowed } from './left/Left'

const logged = vi.spyOn(console, 'error')
afterEach(() => expect(logged).not.toHaveBeenCalled())

const click = (text: string | RegExp) => fireEvent.click(screen.getByText(text))
const selected = () => screen.getByTestId('selectors').textContent

it('reads, dispatches, queries and connects', async () => {
  const store = makeStore()
  const { rerender } = render(<App store={store} id="a" />, { wrapper: StrictMode })
  expect(selected()).toBe('a,b|100|Größe|Größe|1|0|"東京" ${|3')
  await screen.findByText('closed')
  for (const button of ['like', 'literal', /^card/, 'remove', 'toggle']) click(button)
  expect(selected()).toBe('a|100|Größe|Größe|1|3|"Größe" ${|3')
  for (const text of ['card 3 of 1', 'badge 3', 'open']) screen.getByText(text)
  for (const [button, said] of [
    ['unwrap', '4 long'],
    ['callback', 'announced'],
    ['handle', 'cancelled'],
  ]) {
    click(button)
    await screen.findByText(said)
  }
  await screen.findByText('Comments: First')
  click('comment')
  await screen.findByText('Comments: First,Second')
  rerender(<App store={store} id="b" />)
  await screen.findByText('No such post')
  screen.getByText('gone')
})

it('keeps what is left working beside what is converted', () => {
  render(
    <Provider store={makeStore()}>
      <Shadowed liked={removed} />
      <Handed />
      <Hidden id="a" />
      <Classes id="a" />
    </Provider>,
  )
  click('shadowed')
  click('handed')
  screen.getByText('card 2 of 1')
  screen.getByText(/likes 2/)
})
