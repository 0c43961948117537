import {
  defineContract,
  type Contract,
  type ContractSubject,
  type ContractTools,
} from '../../contract'
import { lineKey } from './lineKey'
import { cartPort } from './port'
import type { Cart, CartDerived, Product } from './types'

const tea = { id: 'tea', name: 'Tea', price: 450 }
const mug = { id: 7, name: 'Mug', price: 1299, stock: 3 }
const green = { id: 'shirt', name: 'Shirt', price: 2000, variant: 'green' }
const blue = { ...green, variant: 'blue' }

/** The products that the contract adds. A backend that owns prices and stock must sell these. */
export const contractProducts: readonly Product[] = [tea, mug, green, blue]

type Subject = ContractSubject<Cart, CartDerived>
type Held = [product: Product, quantity: number][]

interface Steps {
  cart: Subject['actions']
  /** The call is accepted, and leaves exactly these lines. */
  gives: (call: Promise<boolean>, ...lines: Held) => Promise<void>
  /** The call is refused with a reason, and changes no line. */
  refuses: (call: () => Promise<boolean>) => Promise<void>
}

const check =
  (steps: (tools: Steps) => Promise<void>) =>
  async ({ actions, getState }: Subject, { same, until }: ContractTools<Cart, CartDerived>) => {
    const seen = () => {
      const { lines, error } = getState()
      return {
        lines: lines.map(({ key, product, quantity }) => ({ key, price: product.price, quantity })),
        hasError: !!error?.code && !!error.message,
      }
    }
    await until(({ isLoading }) => !isLoading)
    if (!getState().isEmpty) await actions.clearCart()
    await steps({
      cart: actions,
      async gives(call, ...held) {
        const lines = held.map(([product, quantity]) => ({
          key: lineKey(product),
          price: product.price,
          quantity,
        }))
        same({ accepted: await call, ...seen() }, { accepted: true, lines, hasError: false })
      },
      async refuses(call) {
        const { lines } = seen()
        same({ accepted: await call(), ...seen() }, { accepted: false, lines, hasError: true })
      },
    })
  }

export const cartContract: Contract<Cart, CartDerived> = defineContract(cartPort, {
  'adds one unit by default, and adds to a line that exists': check(async ({ cart, gives }) => {
    await gives(cart.addItem(tea), [tea, 1])
    await gives(cart.addItem(tea, 2), [tea, 3])
  }),
  'keeps lines in the order added, one for each variant': check(async ({ cart, gives }) => {
    await cart.addItem(green)
    await cart.addItem(blue)
    await gives(cart.addItem(green), [green, 2], [blue, 1])
    await gives(cart.setQuantity(lineKey(green), 5), [green, 5], [blue, 1])
    await gives(cart.addItem(tea), [green, 5], [blue, 1], [tea, 1])
  }),
  'increments and decrements': check(async ({ cart, gives }) => {
    await cart.addItem(tea)
    await gives(cart.incrementItem('tea'), [tea, 2])
    await gives(cart.incrementItem('tea', 3), [tea, 5])
    await gives(cart.decrementItem('tea'), [tea, 4])
    await gives(cart.decrementItem('tea', 2), [tea, 2])
  }),
  'removes a line that reaches zero': check(async ({ cart, gives }) => {
    await cart.addItem(tea)
    await gives(cart.setQuantity('tea', 0))
    await cart.addItem(tea)
    await gives(cart.decrementItem('tea'))
    await cart.addItem(tea)
    await gives(cart.decrementItem('tea', 5))
  }),
  'removes one line, twice if asked, or all': check(async ({ cart, gives }) => {
    await cart.addItem(green)
    await cart.addItem(blue)
    await gives(cart.removeItem(lineKey(green)), [blue, 1])
    await gives(cart.removeItem(lineKey(green)), [blue, 1])
    await gives(cart.clearCart())
  }),
  'refuses more than the stock, until the next success': check(async ({ cart, gives, refuses }) => {
    await gives(cart.addItem(mug, 3), [mug, 3])
    await refuses(() => cart.addItem(mug))
    await refuses(() => cart.incrementItem('7'))
    await refuses(() => cart.setQuantity('7', 4))
    await gives(cart.decrementItem('7'), [mug, 2])
  }),
  'takes a quantity as it comes from an input': check(async ({ cart, gives }) => {
    await gives(cart.addItem(tea, '2'), [tea, 2])
    await gives(cart.addItem(tea, ' 2 '), [tea, 4])
    await gives(cart.setQuantity('tea', '3'), [tea, 3])
  }),
  'refuses a quantity that is not a whole number': check(async ({ cart, refuses }) => {
    await cart.addItem(tea)
    for (const quantity of ['', '1.5', 1.5, NaN, -1]) {
      await refuses(() => cart.addItem(tea, quantity))
      await refuses(() => cart.setQuantity('tea', quantity))
    }
    await refuses(() => cart.addItem(tea, 0))
  }),
  'refuses a decimal price, another currency or an unknown line': check(
    async ({ cart, refuses }) => {
      await refuses(() => cart.addItem({ ...tea, price: 19.99 }))
      await refuses(() => cart.addItem({ ...tea, currency: 'XTS' }))
      await refuses(() => cart.setQuantity('tea', 1))
    },
  ),
  'replaces or merges lines': check(async ({ cart, gives, refuses }) => {
    const twoOf = (...products: Product[]) => products.map((product) => ({ product, quantity: 2 }))
    await cart.addItem(green)
    await gives(cart.loadCart(twoOf(mug)), [mug, 2])
    await gives(cart.loadCart(twoOf(tea, mug), { merge: true }), [mug, 3], [tea, 2])
    await refuses(() => cart.loadCart([...twoOf(blue), { product: tea, quantity: -1 }]))
  }),
  'applies calls in order when none is awaited': check(async ({ cart, gives }) => {
    const calls = [
      cart.addItem(tea),
      cart.addItem(mug),
      cart.setQuantity('tea', 4),
      cart.removeItem('7'),
    ]
    await gives(
      Promise.all(calls).then((results) => results.every(Boolean)),
      [tea, 4],
    )
  }),
})
