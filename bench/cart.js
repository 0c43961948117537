import { applyCampaigns, cartPort, memoryCart, persistCart } from 'stateport/cart/core'
import { createScope } from 'stateport/core'
import { memoryStorage } from 'stateport/persist'

/** Milliseconds to load a stored cart, total it and price it with a campaign. */
export function loadCart(size) {
  const lines = Array.from({ length: size }, (_, id) => ({
    product: { id, name: `Item ${id}`, price: 100 + (id % 97) },
    quantity: 3,
  }))
  const storage = memoryStorage({
    'stateport:cart': JSON.stringify({ stateport: 1, version: 0, savedAt: 0, state: { lines } }),
  })
  const start = performance.now()
  const scope = createScope([persistCart(memoryCart(), { storage })])
  const { lines: loaded, count, total } = scope.get(cartPort).getState()
  const { savings } = applyCampaigns(loaded, [{ type: 'buy-x-pay-y', buy: 3, pay: 2 }])
  const time = performance.now() - start
  scope.dispose()
  if (count !== size * 3 || !(savings > 0 && savings < total)) throw new Error('The cart is wrong.')
  return time
}
