// Recorded by Stateport. It holds real data, so read it before you commit it.
// Stand-ins replace the secrets at:
// - auth.login.args.0.password
import { replay } from 'stateport/record'
import { ports } from '../ports'

const products1 = replay.shared({
  id: 'sencha',
  name: 'Sencha',
  price: 450,
  stock: 24,
  categories: ['tea'],
})
const products2 = replay.shared({
  id: 'mug',
  name: 'Stoneware mug',
  price: 1299,
  stock: 3,
  categories: ['cup'],
})
const products3 = replay.shared({
  id: 'teapot',
  name: 'Cast iron teapot',
  price: 3900,
  stock: 6,
  categories: ['pot'],
})
const products4 = replay.shared({
  id: 'oolong',
  name: 'Milk oolong',
  price: 780,
  stock: 12,
  categories: ['tea'],
})
const products5 = replay.shared({
  id: 'kettle',
  name: 'Copper kettle',
  price: 6400,
  stock: 0,
  categories: ['pot'],
})
const lines1 = replay.shared([
  { key: 'sencha', product: products1, quantity: 1 },
  { key: 'mug', product: products2, quantity: 1 },
])

export default replay(ports, {
  format: 1,
  start: {
    cart: { fields: { lines: [], error: null } },
    auth: { fields: { status: 'anonymous', user: null } },
    catalogue: {
      fields: {
        status: 'ready',
        products: [
          products1,
          { id: 'assam', name: 'Assam', price: 520, stock: 18, categories: ['tea'] },
          products2,
          products3,
          products4,
          { id: 'cup', name: 'Porcelain cup', price: 950, stock: 10, categories: ['cup'] },
          { id: 'rooibos', name: 'Rooibos', price: 390, stock: 30, categories: ['tea'] },
          products5,
        ],
        query: '',
      },
    },
    timezone: { fields: { preferredTimezone: null } },
    language: { fields: { language: 'en' } },
  },
  steps: [
    {
      port: 'cart',
      action: 'addItem',
      args: [products1],
      resolves: true,
      state: {
        cart: { fields: { lines: [{ key: 'sencha', product: products1, quantity: 1 }] } },
      },
    },
    {
      port: 'cart',
      action: 'addItem',
      args: [products2],
      resolves: true,
      state: {
        cart: { fields: { lines: lines1, isLoading: false } },
        auth: { fields: { isPending: false, error: null } },
        catalogue: {
          fields: {
            campaigns: [
              { type: 'buy-x-pay-y', buy: 3, pay: 2, categories: ['tea'] },
              { type: 'free-shipping', minimumSpend: 4000 },
            ],
          },
        },
      },
    },
    {
      port: 'auth',
      action: 'login',
      args: [{ email: 'customer@example.com', password: 'stand-in-1' }],
      resolves: true,
      state: {
        auth: {
          fields: {
            status: 'authenticated',
            user: { id: 'customer', email: 'customer@example.com', name: 'Customer', roles: [] },
          },
        },
        checkout: { fields: { isPending: false, problem: null } },
      },
    },
    {
      port: 'checkout',
      action: 'start',
      args: [],
      resolves: '/pay/1001',
      state: {
        checkout: {
          fields: { orders: [{ id: '1001', lines: lines1, total: 2244, paidAt: null }] },
        },
      },
    },
    {
      port: 'checkout',
      action: 'pay',
      args: ['1001'],
      resolves: true,
      state: {
        cart: { fields: { lines: [] } },
        catalogue: {
          fields: {
            products: [
              { id: 'sencha', name: 'Sencha', price: 450, stock: 23, categories: ['tea'] },
              { id: 'assam', name: 'Assam', price: 520, stock: 18, categories: ['tea'] },
              { id: 'mug', name: 'Stoneware mug', price: 1299, stock: 2, categories: ['cup'] },
              products3,
              products4,
              { id: 'cup', name: 'Porcelain cup', price: 950, stock: 10, categories: ['cup'] },
              { id: 'rooibos', name: 'Rooibos', price: 390, stock: 30, categories: ['tea'] },
              products5,
            ],
          },
        },
        checkout: {
          fields: {
            orders: [
              { id: '1001', lines: lines1, total: 2244, paidAt: '2026-12-22T11:05:56.804Z' },
            ],
          },
        },
      },
    },
  ],
})
