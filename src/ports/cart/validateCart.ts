import { PortError } from '../../core'
import { fullKeyOf, lineKey } from './lineKey'
import { isWhole } from './lines'
import type { CartLine, Product } from './types'

export interface CartCheck<Item extends Product = Product> {
  /** The lines that can be bought, with today's products. */
  lines: CartLine<Item>[]
  /** Keys of lines whose product is gone or sold out. */
  removed: string[]
  /** Keys of lines that were lowered to the stock. */
  reduced: string[]
  /** Keys of lines whose price changed. */
  repriced: string[]
}

/**
 * Checks lines against today's products. A product listed without a variant stands for all of its
 * variants, which then share its stock.
 */
export function validateCart<Item extends Product>(
  lines: readonly CartLine<Product>[],
  products: readonly Item[],
): CartCheck<Item> {
  const catalogue = new Map(products.map((product) => [lineKey(product), product]))
  const taken = new Map<Item, number>()
  const check: CartCheck<Item> = { lines: [], removed: [], reduced: [], repriced: [] }
  for (const line of lines) {
    const { key, product: old, quantity: wanted } = line
    const fullKey = fullKeyOf(line)
    const product = catalogue.get(fullKey) ?? catalogue.get(lineKey({ id: old.id }))
    if (product && !(isWhole(product.price) && isWhole(wanted))) {
      throw new PortError(
        'invalid-amount',
        `the price and quantity of "${key}" must be integers, such as 1999 and 2.`,
      )
    }
    const used = (product && taken.get(product)) ?? 0
    const quantity = Math.min(wanted, (product?.stock ?? Infinity) - used)
    if (!product || quantity <= 0) {
      check.removed.push(key)
      continue
    }
    taken.set(product, used + quantity)
    if (quantity < wanted) check.reduced.push(key)
    if (product.price !== old.price) check.repriced.push(key)
    const isExact = lineKey(product) === fullKey
    check.lines.push({
      key,
      product: isExact ? product : { ...product, variant: old.variant },
      quantity,
    })
  }
  return check
}
