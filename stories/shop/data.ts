import type { Account } from 'stateport/auth/core'
import type { Campaign, Product } from 'stateport/cart/core'
import type { Review } from './server/reviews'

export const CURRENCY = 'EUR'

export const sencha = { id: 'sencha', name: 'Sencha', price: 450, stock: 24, categories: ['tea'] }
export const mug = { id: 'mug', name: 'Stoneware mug', price: 1299, stock: 3, categories: ['cup'] }
export const kettle = {
  id: 'kettle',
  name: 'Copper kettle',
  price: 6400,
  stock: 0,
  categories: ['pot'],
}

export const products: readonly Product[] = [
  sencha,
  { id: 'assam', name: 'Assam', price: 520, stock: 18, categories: ['tea'] },
  mug,
  { id: 'teapot', name: 'Cast iron teapot', price: 3900, stock: 6, categories: ['pot'] },
  { id: 'oolong', name: 'Milk oolong', price: 780, stock: 12, categories: ['tea'] },
  { id: 'cup', name: 'Porcelain cup', price: 950, stock: 10, categories: ['cup'] },
  { id: 'rooibos', name: 'Rooibos', price: 390, stock: 30, categories: ['tea'] },
  kettle,
]

export const campaigns: readonly Campaign[] = [
  { type: 'buy-x-pay-y', buy: 3, pay: 2, categories: ['tea'] },
  { type: 'free-shipping', minimumSpend: 4000 },
]

/** Newest first. */
export const reviews: readonly Review[] = [
  {
    id: 'review-3',
    productId: 'sencha',
    author: 'Mika',
    rating: 5,
    comment: 'Fresh and sweet, and good for a second steep.',
    postedAt: '2024-05-18T09:30:00Z',
  },
  {
    id: 'review-2',
    productId: 'mug',
    author: 'Noor',
    rating: 5,
    comment: 'Keeps tea warm through a long meeting.',
    postedAt: '2024-04-11T14:05:00Z',
  },
  {
    id: 'review-1',
    productId: 'sencha',
    author: 'Jonas',
    rating: 4,
    comment: 'Turns bitter if the water boils. Lovely at 70 degrees.',
    postedAt: '2024-03-02T16:45:00Z',
  },
]

export const SHIPPING = 495

const account = (id: string, name: string, roles: string[]) => ({
  credentials: { email: `${id}@example.com`, password: 'teatime' },
  user: { id, name, email: `${id}@example.com`, roles },
})

export const customer = account('customer', 'Customer', [])
export const admin = account('admin', 'Admin', ['admin'])
export const accounts: readonly Account[] = [customer, admin]

export const findAccount = (given: { email?: unknown; password?: unknown }): Account | undefined =>
  accounts.find(
    ({ credentials: { email, password } }) => email === given.email && password === given.password,
  )
