import type { Meta, StoryObj } from '@storybook/react-vite'
import { MemoryRouter } from 'react-router'
import { fixed } from 'stateport'
import { authPort } from 'stateport/auth'
import { cartPort } from 'stateport/cart'
import { expect, fn, within } from 'storybook/test'
import { line, lines, on, sees, signedInAs, signIn } from '../samples'
import { admin, customer, mug } from './data'
import { Shop } from './pages/Shop'
import { cataloguePort } from './ports/catalogue'
import { checkoutPort } from './ports/checkout'

const meta = {
  title: 'Shop',
  parameters: { isPage: true },
  render: ({ path = '/' }) => (
    <MemoryRouter key={path} initialEntries={[path]}>
      <Shop />
    </MemoryRouter>
  ),
} satisfies Meta<{ path?: string }>
export default meta
type Story = StoryObj<{ path?: string }>

export const Browse: Story = { play: ({ canvas }) => sees(canvas, 'Sencha') }

export const Dark: Story = { ...Browse, globals: { scheme: 'dark' } }

/** The Recorded stories are made from this one, and kept in `recordings`. */
export const BrowseOnServer: Story = {
  ...Browse,
  ...on('server'),
  parameters: { ports: { portsFrom: '../ports' } },
}

export const CartWithCampaigns: Story = {
  args: { path: '/cart' },
  parameters: { ports: { state: { cart: { lines } } } },
  play: ({ canvas }) => sees(canvas, '€4.50 · 1 free'),
}

const purchase: Story = {
  async play(context) {
    const { canvas, userEvent, ports } = context
    const click = async (role: string, name: string | RegExp) =>
      userEvent.click(await canvas.findByRole(role, { name }, { timeout: 5000 }))
    const card = async (name: string) =>
      within(await canvas.findByRole('article', { name }, { timeout: 5000 }))

    await userEvent.tripleClick((await card('Sencha')).getByRole('button'))
    await userEvent.click((await card('Stoneware mug')).getByRole('button'))
    await click('link', /Cart/)
    await click('link', 'Check out')
    await signIn(context, customer)
    await click('button', 'Continue to payment')
    await click('button', 'Pay €26.94')
    await sees(canvas, 'Thank you. Your order is on its way.')
    await sees(canvas, '3 × Sencha')
    await expect(ports.get(cartPort).getState().isEmpty).toBe(true)
    await click('link', 'Shop')
    await sees(await card('Sencha'), '21 in stock')
    await sees(await card('Stoneware mug'), '2 in stock')
  },
}

export const PurchaseInMemory: Story = { ...purchase, ...on('memory') }
export const PurchaseOnRedux: Story = { ...purchase, ...on('redux') }
export const PurchaseOnZustand: Story = { ...purchase, ...on('zustand') }
export const PurchaseOnServer: Story = { ...purchase, ...on('server') }

export const StaleCart: Story = {
  ...on('memory'),
  args: { path: '/checkout' },
  parameters: {
    ports: {
      state: {
        auth: signedInAs(customer),
        cart: { lines: [line({ ...mug, price: 999, stock: 9 }, 5)] },
      },
    },
  },
  async play({ canvas, userEvent, ports }) {
    await userEvent.click(canvas.getByRole('button', { name: 'Continue to payment' }))
    await sees(canvas, /Stock or prices have changed/)
    await expect(ports.get(cartPort).getState().lines).toEqual([line(mug, 3)])
  },
}

export const Search: Story = {
  async play({ canvas, userEvent }) {
    await sees(canvas, 'Sencha')
    await userEvent.type(canvas.getByLabelText('Search'), 'MUG')
    await expect(canvas.getAllByRole('article')).toHaveLength(1)
    await userEvent.type(canvas.getByLabelText('Search'), 's')
    await sees(canvas, 'Nothing matches that search.')
  },
}

export const Loading: Story = {
  parameters: { ports: { adapters: [fixed(cataloguePort)] } },
  play: ({ canvas }) => sees(canvas, 'Loading…'),
}

export const Empty: Story = {
  parameters: { ports: { adapters: [fixed(cataloguePort, { status: 'ready' })] } },
  play: ({ canvas }) => sees(canvas, 'The shelves are empty.'),
}

export const Failed: Story = {
  parameters: { ports: { adapters: [fixed(cataloguePort, { status: 'failed', reload: fn() })] } },
  async play({ canvas, userEvent, ports }) {
    await userEvent.click(canvas.getByRole('button', { name: 'Try again' }))
    await expect(ports.calls(cataloguePort)).toEqual([{ action: 'reload', args: [] }])
  },
}

export const OrdersInGerman: Story = {
  args: { path: '/orders' },
  parameters: {
    ports: {
      adapters: [
        fixed(authPort, signedInAs(customer)),
        fixed(checkoutPort, {
          orders: [{ id: '1001', lines, total: 2694, paidAt: '2022-07-29T02:14:10.910Z' }],
        }),
      ],
    },
  },
  async play({ canvas, userEvent }) {
    await userEvent.selectOptions(canvas.getByLabelText('Time zone'), 'Australia/Melbourne')
    await userEvent.selectOptions(canvas.getByLabelText('Language'), 'Deutsch')
    await sees(canvas, '29. Juli 2022, 12:14')
  },
}

/** A name that looks like markup stays text. */
export const AddProduct: Story = {
  args: { path: '/admin' },
  async play(context) {
    const { canvas, canvasElement, userEvent } = context
    const name = '<img src=x onerror=alert(1)>'
    await signIn(context, admin)
    await userEvent.type(await canvas.findByLabelText('Name'), name)
    await userEvent.type(canvas.getByLabelText('Price'), '19,99')
    await userEvent.click(canvas.getByRole('button', { name: 'Save' }))
    await sees(within(await canvas.findByRole('article', { name })), '€19.99')
    await expect(canvasElement.querySelector('img')).toBeNull()
  },
}

export const AddProductAsCustomer: Story = {
  args: { path: '/admin' },
  parameters: { ports: { state: { auth: signedInAs(customer) } } },
  play: ({ canvas }) => sees(canvas, 'Only an admin can add a product.'),
}
