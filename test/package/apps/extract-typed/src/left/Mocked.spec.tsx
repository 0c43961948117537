import { render } from '@testing-library/react'
import { expect, it, vi } from 'vitest'
import { Mocked } from './Mocked'

vi.mock('@/app/hooks', () => ({ useRoot: () => 'mocked' }))

it('renders with no store', () => {
  expect(render(<Mocked />).container.textContent).toBe('mocked')
})
