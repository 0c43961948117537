import { cartPort, formatMoney, memoryCart, persistCart } from 'stateport/cart/core'
import { createScope } from 'stateport/core'

/** A stored cart on a page with no React. Returns a function that stops it. */
export function showCart(parent: Element): () => void {
  const scope = createScope([persistCart(memoryCart({ currency: 'EUR' }))])
  const cart = scope.get(cartPort)
  const button = parent.appendChild(document.createElement('button'))
  const draw = (): void => {
    const { count, total, currency } = cart.getState()
    button.textContent = `Add tea (${count} for ${formatMoney(total, currency, 'en-GB')})`
  }
  button.onclick = () => cart.actions.addItem({ id: 'tea', name: 'Tea', price: 450 })
  cart.subscribe(draw)
  draw()
  return scope.dispose
}
