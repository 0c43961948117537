import type { Account } from 'stateport/auth/core'
import type { Campaign, Product } from 'stateport/cart/core'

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
