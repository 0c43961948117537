// Recorded by Stateport. It holds real data, so read it before you commit it.
// Stand-ins replace the secrets at:
// - auth.login.args.0.password
import { replay } from 'stateport/record'
import { ports } from '../ports'

const draft1 = replay.shared({ rating: 5, comment: '' })
const reviews1 = replay.shared({
  id: 'review-3',
  productId: 'sencha',
  author: 'Mika',
  rating: 5,
  comment: 'Fresh and sweet, and good for a second steep.',
  postedAt: '2024-05-18T09:30:00Z',
})
const reviews2 = replay.shared({
  id: 'review-1',
  productId: 'sencha',
  author: 'Jonas',
  rating: 4,
  comment: 'Turns bitter if the water boils. Lovely at 70 degrees.',
  postedAt: '2024-03-02T16:45:00Z',
})
const addReview1 = replay.shared({
  id: 'review-4',
  productId: 'sencha',
  author: 'Customer',
  rating: 3,
  comment: 'A little grassy.',
  postedAt: '2026-12-22T11:06:26.762Z',
})

export default replay(ports, {
  format: 1,
  start: {
    cart: { fields: { lines: [], error: null } },
    auth: { fields: { status: 'anonymous', user: null } },
    catalogue: {
      fields: {
        status: 'ready',
        products: [
          { id: 'sencha', name: 'Sencha', price: 450, stock: 24, categories: ['tea'] },
          { id: 'assam', name: 'Assam', price: 520, stock: 18, categories: ['tea'] },
          { id: 'mug', name: 'Stoneware mug', price: 1299, stock: 3, categories: ['cup'] },
          {
            id: 'teapot',
            name: 'Cast iron teapot',
            price: 3900,
            stock: 6,
            categories: ['pot'],
          },
          { id: 'oolong', name: 'Milk oolong', price: 780, stock: 12, categories: ['tea'] },
          { id: 'cup', name: 'Porcelain cup', price: 950, stock: 10, categories: ['cup'] },
          { id: 'rooibos', name: 'Rooibos', price: 390, stock: 30, categories: ['tea'] },
          { id: 'kettle', name: 'Copper kettle', price: 6400, stock: 0, categories: ['pot'] },
        ],
        query: '',
      },
    },
    timezone: { fields: { preferredTimezone: null } },
    language: { fields: { language: 'en' } },
    reviews: {
      lookups: { draft: [{ args: ['sencha'], value: draft1 }] },
      queries: { reviews: [{ args: ['sencha'], data: [reviews1, reviews2] }] },
    },
  },
  steps: [
    {
      port: 'reviews',
      action: 'editDraft',
      args: ['sencha', { rating: 3 }],
      returns: undefined,
      state: {
        reviews: { lookups: { draft: [{ args: ['sencha'], value: { rating: 3, comment: '' } }] } },
      },
    },
    {
      port: 'reviews',
      action: 'editDraft',
      args: ['sencha', { comment: 'A little grassy.' }],
      returns: undefined,
      state: {
        reviews: {
          lookups: {
            draft: [{ args: ['sencha'], value: { rating: 3, comment: 'A little grassy.' } }],
          },
        },
        auth: { fields: { isPending: false, error: null } },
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
      },
    },
    {
      port: 'reviews',
      action: 'addReview',
      args: ['sencha'],
      resolves: addReview1,
      state: {
        reviews: {
          lookups: { draft: [{ args: ['sencha'], value: draft1 }] },
          queries: { reviews: [{ args: ['sencha'], data: [addReview1, reviews1, reviews2] }] },
        },
      },
    },
  ],
})
