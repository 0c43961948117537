import { render } from '@testing-library/react'
import { Provider } from 'react-redux'
import { expect, it } from 'vitest'
import { makeStore } from '@/app/store'
import { framed, Likes } from './OwnProps'

it('takes own props that are a union, or generic', () => {
  const Width = framed<string>(({ value, width }) => <i>{` ${value} ${width}`}</i>)
  const { container } = render(
    <Provider store={makeStore()}>
      <Likes id="a" />
      <Likes row={{ id: 'none' }} />
      <Width value="wide" />
    </Provider>,
  )
  expect(container.textContent).toBe('0-1 wide 100')
})
