import { Component, type ReactNode } from 'react'
import { withPort, type PortValue } from 'stateport'
import { cartPort, formatMoney, type Cart, type CartDerived } from 'stateport/cart'

class Summary extends Component<{ cart: PortValue<Cart, CartDerived> }> {
  override render(): ReactNode {
    const { count, total, currency } = this.props.cart
    return (
      <p>
        {count} in the cart, for {formatMoney(total, currency, 'en-GB')}
      </p>
    )
  }
}

export const CartSummary = withPort(cartPort, 'cart')(Summary)
