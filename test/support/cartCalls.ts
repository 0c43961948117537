import fc from 'fast-check'
import { contractProducts } from 'stateport/cart/contract'
import { lineKey } from 'stateport/cart/core'

const product = fc.constantFrom(...contractProducts)
const key = product.map(lineKey)
const quantity = fc.oneof(
  { arbitrary: fc.integer({ min: 1, max: 4 }), weight: 6 },
  fc.constantFrom(0, -1, 1.5, '2', ''),
)

/** Arguments for each of the cart's actions, good and bad. */
export const cartArguments = {
  addItem: fc.tuple(product, quantity),
  setQuantity: fc.tuple(key, quantity),
  incrementItem: fc.tuple(key, quantity),
  decrementItem: fc.tuple(key, quantity),
  removeItem: fc.tuple(key),
  clearCart: fc.tuple(),
  loadCart: fc.tuple(
    fc.array(fc.record({ product, quantity }), { maxLength: 2 }),
    fc.record({ merge: fc.boolean() }),
  ),
}

export const cartCall = fc.oneof(
  ...Object.entries(cartArguments).map(([action, args]) =>
    fc.record({ action: fc.constant(action), args }),
  ),
)
