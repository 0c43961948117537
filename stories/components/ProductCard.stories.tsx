import type { Meta, StoryObj } from '@storybook/react-vite'
import { fixed } from 'stateport'
import { cartPort } from 'stateport/cart'
import { expect } from 'storybook/test'
import { lines, on, sees } from '../samples'
import { kettle, mug } from '../shop/data'
import { ProductCard } from './ProductCard'

const meta = {
  title: 'Components/Product card',
  component: ProductCard,
  tags: ['autodocs'],
  args: { product: mug },
  decorators: [
    (Story, { parameters }) => (
      <div style={{ maxWidth: parameters.width ?? '16rem' }}>
        <Story />
      </div>
    ),
  ],
} satisfies Meta<typeof ProductCard>
export default meta
type Story = StoryObj<typeof meta>

export const Fixed: Story = {
  parameters: { ports: { adapters: [fixed(cartPort, { lines })] } },
  play: ({ canvas }) => sees(canvas, '3 in stock · 1 in cart'),
}

export const InMemory: Story = {
  ...on('memory'),
  async play({ canvas, userEvent }) {
    const button = canvas.getByRole('button')
    await userEvent.tripleClick(button)
    await sees(canvas, '3 in stock · 3 in cart')
    await expect(button).toHaveAttribute('aria-disabled', 'true')
  },
}

export const OnRedux: Story = { ...InMemory, ...on('redux') }

/** The card follows the width of its container, not of the window. */
export const WideAndSoldOut: Story = {
  args: { product: kettle },
  parameters: { width: '30rem' },
  play: ({ canvas }) => sees(canvas, 'Sold out'),
}
