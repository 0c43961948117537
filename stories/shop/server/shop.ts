// The shop's own rules. The server runs them over HTTP; the other backends run them in the page.
import type { User } from 'stateport/auth/core'
import {
  applyCampaigns,
  lineKey,
  type Campaign,
  type CartLine,
  type Product,
} from 'stateport/cart/core'
import { campaigns, products as range, reviews as firstReviews, SHIPPING } from '../data'
import { isValidDraft, LONGEST_COMMENT, type Review, type ReviewDraft } from './reviews'

export interface Catalogue {
  products: readonly Product[]
  campaigns: readonly Campaign[]
}

export interface Draft {
  name: string
  price: number
  stock: number
}

export interface OrderItem {
  id: Product['id']
  quantity: number
}

export interface Order {
  id: string
  lines: readonly CartLine[]
  total: number
  /** Null until it is paid. */
  paidAt: string | null
}

export class ShopError extends Error {
  constructor(
    readonly code: string,
    message: string,
    readonly status: 400 | 401 | 403 | 404 | 409 = 400,
  ) {
    super(message)
  }
}

export interface Shop {
  catalogue: () => Catalogue
  find: (product: Pick<Product, 'id' | 'variant'>) => Product
  addProduct: (user: User | null, draft: Draft) => Catalogue
  checkout: (user: User | null, items: readonly OrderItem[]) => { url: string }
  pay: (user: User | null, orderId: string) => Order
  orders: (user: User | null) => Order[]
  reviews: (productId: string) => Review[]
  addReview: (user: User | null, productId: string, draft: ReviewDraft) => Review
}

const isWhole = (value: number, least: number): boolean =>
  Number.isSafeInteger(value) && value >= least

export function createShop(products: readonly Product[] = range): Shop {
  const ordersByUser = new Map<string, Order[]>()
  let reviews = firstReviews
  let made = 0

  function ordersOf(user: User | null): Order[] {
    if (!user) throw new ShopError('signed-out', 'Sign in first.', 401)
    if (!ordersByUser.has(user.id)) ordersByUser.set(user.id, [])
    return ordersByUser.get(user.id)!
  }

  const find: Shop['find'] = (wanted) => {
    const product = products.find((candidate) => lineKey(candidate) === lineKey(Object(wanted)))
    if (!product) throw new ShopError('unknown-product', 'That product is no longer sold.', 404)
    return product
  }

  function inStock(items: readonly OrderItem[]): CartLine[] {
    const isList =
      Array.isArray(items) && items.length && items.every((item) => isWhole(item?.quantity, 1))
    if (!isList || new Set(items.map(({ id }) => String(id))).size < items.length) {
      throw new ShopError('invalid-order', 'An order lists each product once, with a quantity.')
    }
    return items.map(({ id, quantity }) => {
      const product = find({ id })
      if (quantity <= (product.stock ?? Infinity))
        return { key: lineKey(product), product, quantity }
      throw new ShopError('out-of-stock', `Only ${product.stock} of ${product.name} in stock.`, 409)
    })
  }

  return {
    find,
    catalogue: () => ({ products, campaigns }),
    addProduct(user, { name, price, stock }) {
      if (!user?.roles.includes('admin'))
        throw new ShopError('forbidden', 'Only an admin can add a product.', 403)
      if (typeof name !== 'string' || !name.trim() || !isWhole(price, 1) || !isWhole(stock, 0)) {
        throw new ShopError(
          'invalid-product',
          'A product needs a name, a price and a whole number in stock.',
        )
      }
      products = [...products, { id: `product-${++made}`, name: name.trim(), price, stock }]
      return { products, campaigns }
    },
    checkout(user, items) {
      const orders = ordersOf(user)
      const lines = inStock(items)
      const { total, freeShipping } = applyCampaigns(lines, campaigns)
      const id = String(1000 + ++made)
      orders.unshift({
        id,
        lines,
        total: total + (freeShipping?.eligible ? 0 : SHIPPING),
        paidAt: null,
      })
      return { url: `/pay/${id}` }
    },
    pay(user, orderId) {
      const orders = ordersOf(user)
      const at = orders.findIndex(({ id }) => id === orderId)
      const order = orders[at]
      if (!order) throw new ShopError('unknown-order', 'There is no such order.', 404)
      if (order.paidAt) return order
      const sold = inStock(
        order.lines.map(({ product, quantity }) => ({ id: product.id, quantity })),
      )
      products = products.map((product) => {
        const line = sold.find((candidate) => candidate.product === product)
        return line && product.stock
          ? { ...product, stock: product.stock - line.quantity }
          : product
      })
      return (orders[at] = { ...order, paidAt: new Date().toISOString() })
    },
    orders: (user) => [...ordersOf(user)],
    reviews(productId) {
      find({ id: productId })
      return reviews.filter((review) => review.productId === productId)
    },
    addReview(user, productId, draft) {
      if (!user) throw new ShopError('signed-out', 'Sign in first.', 401)
      find({ id: productId })
      if (!isValidDraft(draft)) {
        throw new ShopError(
          'invalid-review',
          `A review needs a rating, and a text of up to ${LONGEST_COMMENT} characters.`,
        )
      }
      const review = {
        id: `review-${reviews.length + 1}`,
        productId,
        author: user.name ?? user.id,
        rating: draft.rating,
        comment: draft.comment.trim(),
        postedAt: new Date().toISOString(),
      }
      reviews = [review, ...reviews]
      return review
    },
  }
}
