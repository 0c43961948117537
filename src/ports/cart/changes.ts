// The cart's rules, as pure functions. Every cart adapter applies these.
import {
  checkLimits,
  checkList,
  findLine,
  joinLines,
  refuse,
  toLine,
  toQuantity,
  withinStock,
} from './lines'
import type { CartActions, CartError, CartFields, CartLine } from './types'

export type ChangeName = keyof CartActions

type Held = Pick<CartFields, 'lines' | 'currency'>

type Rules = {
  [Name in ChangeName]: (cart: Held, ...args: Parameters<CartActions[Name]>) => readonly CartLine[]
}

export const rules: Rules = {
  addItem(cart, product, quantity = 1) {
    const added = toLine({ product, quantity }, cart.currency)
    const held = findLine(cart.lines, added.key)
    if (!held) return [...cart.lines, checkStock(added)]
    const line = checkStock({ ...added, key: held.key, quantity: held.quantity + added.quantity })
    return cart.lines.map((other) => (other === held ? line : other))
  },
  setQuantity: (cart, key, quantity) => resize(cart, key, () => toQuantity(quantity, 0)),
  incrementItem: (cart, key, by = 1) => resize(cart, key, (held) => held + toQuantity(by, 1)),
  decrementItem: (cart, key, by = 1) => resize(cart, key, (held) => held - toQuantity(by, 1)),
  // Removing twice is no fault: a double click must not show an error.
  removeItem(cart, key) {
    const held = findLine(cart.lines, key)
    return cart.lines.filter((line) => line.key !== held?.key)
  },
  clearCart: () => [],
  loadCart(cart, given, options) {
    checkList(given)
    const loaded = given.map((line) => toLine(line, cart.currency))
    return options?.merge
      ? withinStock(joinLines([...cart.lines, ...loaded]))
      : joinLines(loaded).map(checkStock)
  },
}

function checkStock(line: CartLine): CartLine {
  if (line.quantity <= (line.product.stock ?? Infinity)) return line
  return refuse(
    'out-of-stock',
    line.product.stock
      ? `Only ${line.product.stock} of ${line.product.name} in stock.`
      : `${line.product.name} is sold out.`,
  )
}

function resize(cart: Held, key: string, to: (held: number) => number): readonly CartLine[] {
  const held = findLine(cart.lines, key) ?? refuse('unknown-line', `The cart has no line "${key}".`)
  const line = { ...held, quantity: to(held.quantity) }
  if (line.quantity === held.quantity) return cart.lines
  // Lowering is always allowed, even for a line that is already over its stock.
  if (line.quantity > held.quantity) checkStock(line)
  if (line.quantity <= 0) return cart.lines.filter((other) => other !== held)
  return cart.lines.map((other) => (other === held ? line : other))
}

/** The lines after a change, or the same lines and the reason that it was refused. */
export function applyChange(
  cart: Held,
  name: ChangeName,
  args: readonly unknown[],
): Pick<CartFields, 'lines' | 'error'> {
  try {
    const rule = rules[name] as (cart: Held, ...args: readonly unknown[]) => readonly CartLine[]
    const lines = checkLimits(rule(cart, ...args))
    const isSame =
      lines.length === cart.lines.length && lines.every((l, at) => l === cart.lines[at])
    return { lines: isSame ? cart.lines : lines, error: null }
  } catch (error) {
    return {
      lines: cart.lines,
      error: {
        code: (error as CartError).code ?? 'invalid-product',
        message: (error as Error).message,
      },
    }
  }
}

/** The cart's actions, each handing its name and arguments to `perform`. */
export const cartActions = (
  perform: (name: ChangeName, args: unknown[]) => boolean | Promise<boolean>,
): CartActions =>
  Object.fromEntries(
    (Object.keys(rules) as ChangeName[]).map((name) => [
      name,
      // Surplus arguments are dropped: `onClick={clearCart}` must not send an event to a store.
      async (...args: unknown[]) =>
        perform(name, args.slice(0, name === 'clearCart' ? 0 : name === 'removeItem' ? 1 : 2)),
    ]),
  ) as never
