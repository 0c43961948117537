import { createHook, createProvider, type PortHook, type PropsProvider } from '../..'
import { defineCartPort } from './port'
import type { Cart, CartDerived, CartPort, Product } from './types'

export interface CartDefinition<Item extends Product> {
  port: CartPort<Item>
  useCart: PortHook<Cart<Item>, CartDerived<Item>>
  CartProvider: PropsProvider<Cart<Item>>
}

/** A cart for the app's own product type, or a second cart such as a wishlist. */
export function defineCart<Item extends Product = Product>(name: string): CartDefinition<Item> {
  const port = defineCartPort<Item>(name)
  return { port, useCart: createHook(port), CartProvider: createProvider(port) }
}
