import type { Meta, StoryObj } from '@storybook/react-vite'
import { fixed } from 'stateport'
import { cartPort } from 'stateport/cart'
import { expect } from 'storybook/test'
import { lines, on, sees } from '../samples'
import { campaigns } from '../shop/data'
import { Cart } from './Cart'
import { CartBadge } from './CartBadge'
import { CartSummary } from './CartSummary'
import ui from './ui.module.css'

/** The cart, its badge, and a summary that is a class component. */
const meta = {
  title: 'Components/Cart',
  tags: ['autodocs'],
  parameters: { ports: { state: { cart: { lines } } } },
  render: () => (
    <div className={ui.stack}>
      <div className={ui.row}>
        <CartBadge />
        <CartSummary />
      </div>
      <Cart campaigns={campaigns} />
    </div>
  ),
} satisfies Meta
export default meta

export const Filled: StoryObj = {
  async play({ canvas }) {
    await sees(canvas, '4 items')
    await sees(canvas, '4 in the cart, for €26.49')
    await sees(canvas, '€18.01 more for free shipping')
  },
}

export const Fixed: StoryObj = {
  ...Filled,
  parameters: { ports: { adapters: [fixed(cartPort, { currency: 'EUR' })] } },
}

export const InMemory: StoryObj = {
  ...on('memory'),
  async play({ canvas, userEvent, ports }) {
    await userEvent.tripleClick(canvas.getByRole('button', { name: 'One more Stoneware mug' }))
    await sees(canvas, 'Only 3 of Stoneware mug in stock.')
    await sees(canvas, 'Shipping is free')
    await userEvent.click(canvas.getByRole('button', { name: 'Remove Sencha' }))
    await sees(canvas, '3 in the cart, for €38.97')
    await expect(ports.get(cartPort).getState()).toMatchObject({ count: 3, error: null })
  },
}

export const OnRedux: StoryObj = { ...InMemory, ...on('redux') }

export const Empty: StoryObj = {
  parameters: { ports: { state: { cart: { lines: [] } } } },
  play: ({ canvas }) => sees(canvas, 'Your cart is empty.'),
}
