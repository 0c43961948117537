import type { AdapterOptions, Port } from '../../core'

/** What a cart needs to know of a product. Other properties are kept. */
export interface Product {
  id: string | number
  name: string
  /** An integer in the currency's minor units: 1999 for 19.99. */
  price: number
  /** Each variant of a product has its own line. */
  variant?: string | number | Readonly<Record<string, string | number>> | undefined
  /** The most that one line may hold. Default: no limit. */
  stock?: number | undefined
  /** When given, it must be the cart's. */
  currency?: string | undefined
  categories?: readonly string[] | undefined
}

/** A whole number, or the text of one as it comes from an input. */
export type Quantity = number | string

export interface CartLine<Item extends Product = Product> {
  /** What `lineKey(product)` gives. A stored line with a nested variant may have a shorter one. */
  key: string
  product: Item
  quantity: number
}

/** A line to load. Its key is worked out from its product. */
export interface LineInput<Item extends Product = Product> {
  key?: string
  product: Item
  quantity: Quantity
}

export interface CartError {
  code: string
  message: string
}

export interface CartFields<Item extends Product = Product> {
  /** In the order added. */
  lines: readonly CartLine<Item>[]
  /** An ISO 4217 code. Default: `'USD'`. */
  currency: string
  /** True until the lines have been read from storage or a server. */
  isLoading: boolean
  /** True while a server has yet to confirm a change. */
  isPending: boolean
  /** Why the last change was refused. */
  error: CartError | null
}

/** Each resolves to false when refused, with the reason in `error`. None rejects. */
export interface CartActions<Item extends Product = Product> {
  addItem: (product: Item, quantity?: Quantity) => Promise<boolean>
  /** Zero removes the line. */
  setQuantity: (key: string, quantity: Quantity) => Promise<boolean>
  incrementItem: (key: string, by?: Quantity) => Promise<boolean>
  /** Reaching zero removes the line. */
  decrementItem: (key: string, by?: Quantity) => Promise<boolean>
  removeItem: (key: string) => Promise<boolean>
  clearCart: () => Promise<boolean>
  /** Replaces the lines. With `merge` it adds them instead, up to each product's stock. */
  loadCart: (lines: readonly LineInput<Item>[], options?: { merge?: boolean }) => Promise<boolean>
}

export interface Cart<Item extends Product = Product> extends CartFields<Item>, CartActions<Item> {}

export interface CartDerived<Item extends Product = Product> {
  /** Units, over all lines. */
  count: number
  /** In minor units. */
  total: number
  isEmpty: boolean
  byKey: Readonly<Record<string, CartLine<Item>>>
}

export type CartPort<Item extends Product = Product> = Port<Cart<Item>, CartDerived<Item>>

export interface CartOptions<Item extends Product = Product> extends AdapterOptions {
  /** A port from `defineCart`. Default: `cartPort`. */
  port?: CartPort<Item> | undefined
}
