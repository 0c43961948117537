import { PortError } from '../../core'
import { legacyReader, type LegacyReader } from '../../persist'
import { exponentOf } from './formatMoney'

type Entry = Record<string, unknown>

/** An entry as a line, without what the other library worked out from it. */
function toLine(
  entry: unknown,
  computed: readonly string[],
): { product: Entry; quantity: unknown } {
  const { quantity, ...product } = Object(entry) as Entry
  for (const name of computed) delete product[name]
  return { product, quantity }
}

/** Reads what use-shopping-cart 3 and 4 stored. */
export function fromUseShoppingCart(): LegacyReader {
  return legacyReader(['use-shopping-cart', 'persist:root'], (text) => {
    const { cartDetails, currency } = JSON.parse(text) as Entry
    // `persist:root` is redux-persist's default, and may be the app's own store.
    if (!cartDetails) return undefined
    const details = (
      typeof cartDetails === 'string' ? JSON.parse(cartDetails) : cartDetails
    ) as Entry
    const lines = Object.entries(details).map(([id, entry]) =>
      toLine({ id, ...Object(entry) }, ['value', 'formattedValue', 'formattedPrice', 'timestamp']),
    )
    const code = lines.find(({ product }) => product.currency)?.product.currency ?? currency
    return { lines, ...(typeof code === 'string' && { currency: code.toUpperCase() }) }
  })
}

export interface ReactUseCartOptions {
  /** react-use-cart stores no currency. */
  currency: string
  /** Whether its prices were like 1999 (`'minor'`) or like 19.99 (`'major'`). */
  unit: 'minor' | 'major'
  /** The `id` that its provider was given. Default: none. */
  id?: string
}

/** Reads what react-use-cart stored. */
export function fromReactUseCart({ currency, unit, id }: ReactUseCartOptions): LegacyReader {
  const scale = 10 ** exponentOf(currency)
  if (unit !== 'minor' && unit !== 'major') {
    throw new PortError('invalid-option', "fromReactUseCart needs `unit`: 'minor' or 'major'.")
  }
  return legacyReader([id ? `react-use-cart-${id}` : 'react-use-cart'], (text) => ({
    currency,
    lines: (JSON.parse(text) as { items: unknown[] }).items.map((item) => {
      const { product, quantity } = toLine(item, ['itemTotal'])
      const { price, name = String(product.id) } = product
      const amount = typeof price === 'string' && price.trim() ? Number(price) : price
      // Fifteen digits undo binary rounding. A real fraction of a cent stays, and is refused.
      const minor =
        unit === 'major' && typeof amount === 'number'
          ? Number((amount * scale).toPrecision(15))
          : amount
      return { product: { ...product, name, price: minor }, quantity }
    }),
  }))
}
