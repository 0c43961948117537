'use client'

import { createHook, createProvider, type PortHook, type PropsProvider } from '../..'
import { cartPort } from './port'
import type { Cart, CartDerived } from './types'

export * from './core'
export { defineCart, type CartDefinition } from './defineCart'

export const useCart: PortHook<Cart, CartDerived> = /* @__PURE__ */ createHook(cartPort)
export const CartProvider: PropsProvider<Cart> = /* @__PURE__ */ createProvider(cartPort)
