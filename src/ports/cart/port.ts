import { action, definePort, PortError } from '../../core'
import { fullKeyOf } from './lineKey'
import { checkLines, totalsOf } from './lines'
import type { Cart, CartDerived, CartError, CartFields, CartLine, CartPort, Product } from './types'

export const cartDefaults: CartFields = {
  lines: [],
  currency: 'USD',
  isLoading: false,
  isPending: false,
  error: null,
}

/** A cart port for the app's own product type, or for a second cart such as a wishlist. */
export function defineCartPort<Item extends Product = Product>(name: string): CartPort<Item> {
  return definePort<Cart, CartDerived>(
    name,
    {
      ...cartDefaults,
      addItem: action,
      setQuantity: action,
      incrementItem: action,
      decrementItem: action,
      removeItem: action,
      clearCart: action,
      loadCart: action,
    },
    {
      derive: ({ lines }) => ({
        ...totalsOf(lines),
        isEmpty: !lines.length,
        byKey: indexLines(lines),
      }),
      check: (fields) => checkFields(name, fields),
    },
  ) as unknown as CartPort<Item>
}

function indexLines(lines: readonly CartLine[]): Record<string, CartLine> {
  // No prototype, so that a product may be called `constructor` or `__proto__`.
  const byKey = Object.create(null) as Record<string, CartLine>
  for (const line of lines) byKey[line.key] = line
  for (const line of lines) {
    // `lineKey(product)` must find a line that has a short key. It is still listed only once.
    const fullKey = fullKeyOf(line)
    if (!byKey[fullKey]) Object.defineProperty(byKey, fullKey, { value: line })
  }
  return byKey
}

export function checkFields(name: string, fields: Pick<CartFields, 'lines' | 'currency'>): void {
  try {
    checkLines(fields)
  } catch (error) {
    throw new PortError(
      (error as CartError).code ?? 'invalid-product',
      `the "${name}" port cannot hold these lines. ${(error as Error).message}`,
    )
  }
}

export const cartPort: CartPort = /* @__PURE__ */ defineCartPort('cart')
