import type { Adapter } from '../../core'
import { persist, type StandardSchema, type StorageOptions } from '../../persist'
import { joinLines, refuse, toLine, withinStock } from './lines'
import type { Cart, CartDerived, CartFields, CartLine, Product } from './types'

export type StoredCart<Item extends Product = Product> = Pick<
  CartFields<Item>,
  'lines' | 'currency'
>

/** Objects to each bad line by itself, so that the good ones still load. */
const schema: StandardSchema = {
  '~standard': {
    validate(value) {
      const { lines, currency } = value as StoredCart
      if (!Array.isArray(lines)) return { issues: [{ message: 'Not a list.', path: ['lines'] }] }
      const issues: { message: string; path: PropertyKey[] }[] = []
      const good = (lines as CartLine[]).flatMap((line, at) => {
        try {
          return toLine(line, currency)
        } catch (error) {
          issues.push({ message: String(error), path: ['lines', at] })
          return []
        }
      })
      return issues.length ? { issues } : { value: { lines: joinLines(good), currency } }
    },
  },
}

/** Applies this tab's change to each line, as a difference in quantity, to the stored lines. */
function merge(base: StoredCart, local: StoredCart, stored: StoredCart): StoredCart {
  const before = new Map(base.lines.map((line) => [line.key, line]))
  const merged = new Map(stored.lines.map((line) => [line.key, line]))
  let isAdding = false
  for (const line of local.lines) {
    const was = before.get(line.key)
    before.delete(line.key)
    if (was?.quantity === line.quantity && was.product.price === line.product.price) continue
    const theirs = merged.get(line.key)?.quantity ?? 0
    const quantity = theirs + line.quantity - (was?.quantity ?? 0)
    // Only a sum can newly exceed the stock.
    const [kept] =
      theirs && quantity > line.quantity
        ? withinStock([{ ...line, quantity }])
        : [{ ...line, quantity }]
    if (kept && quantity > 0) merged.set(line.key, kept)
    else merged.delete(line.key)
    isAdding = true
  }
  for (const removed of before.keys()) merged.delete(removed)
  // Prices mean nothing without their currency, so it goes with the lines.
  const isMine =
    !stored.lines.length || (local.currency !== base.currency && stored.currency === base.currency)
  if (!isMine && isAdding && local.currency !== stored.currency) {
    refuse('wrong-currency', `The stored cart is in ${stored.currency}.`)
  }
  return { lines: [...merged.values()], currency: (isMine ? local : stored).currency }
}

/** `persist` for a cart. The key defaults to `stateport:` and the port's name. */
export function persistCart<Item extends Product>(
  adapter: Adapter<Cart<Item>, CartDerived<Item>>,
  options?: Partial<StorageOptions<StoredCart<NoInfer<Item>>>>,
): Adapter<Cart<Item>, CartDerived<Item>> {
  return persist(adapter as unknown as Adapter<Cart, CartDerived>, {
    name: 'persistCart',
    storageKey: `stateport:${adapter?.port?.name}`,
    schema,
    merge,
    reset: ({ currency }) => ({ lines: [], currency }),
    ...(options as Partial<StorageOptions<StoredCart>> | undefined),
    fields: ['lines', 'currency'],
    loading: 'isLoading',
  }) as never
}
