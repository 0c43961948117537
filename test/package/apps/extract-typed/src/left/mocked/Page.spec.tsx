import { render } from '@testing-library/react'
import { expect, it, vi } from 'vitest'
import { Page } from './Page'

vi.mock('@/app/hooks', () => ({ useRoot: () => 'mocked' }))
vi.mock('./Sidebar', () => ({ Sidebar: () => null }))

it('renders a grandchild with no store', () => {
  expect(render(<Page />).container.textContent).toBe('mocked')
})
