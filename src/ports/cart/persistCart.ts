import type { Adapter } from '../../core'
import { persist, type StandardSchema, type StorageOptions } from '../../persist'
import { joinLines, refuse, toLine } from './lines'
import type { Cart, CartDerived, CartFields, Product } from './types'

export type StoredCart<Item extends Product = Product> = Pick<
  CartFields<Item>,
  'lines' | 'currency'
>

/** Objects to each bad line by itself, so that the good ones still load. */
const schema: StandardSchema = {
  '~standard': {
    validate(value) {
      const issues: { message: string; path: PropertyKey[] }[] = []
      const attempt = <Result>(check: () => Result, ...path: PropertyKey[]): Result | [] => {
        try {
          return check()
        } catch (error) {
          issues.push({ message: String(error), path })
          return []
        }
      }
      const good = attempt(
        () =>
          (value as StoredCart).lines.flatMap((line, at) =>
            attempt(() => toLine(line, (value as StoredCart).currency), 'lines', at),
          ),
        'lines',
      )
      return issues.length
        ? { issues }
        : { value: { lines: joinLines(good), currency: (value as StoredCart).currency } }
    },
  },
}

/** Applies this tab's change to each line, as a difference in quantity, to the stored lines. */
function merge(base: StoredCart, local: StoredCart, stored: StoredCart): StoredCart {
  const before = new Map(base.lines.map((line) => [line.key, line]))
  const merged = new Map(stored.lines.map((line) => [line.key, line]))
  let isAdding: boolean | undefined
  for (const line of local.lines) {
    const was = before.get(line.key)
    before.delete(line.key)
    if (was?.quantity === line.quantity && was.product.price === line.product.price) continue
    let quantity = line.quantity + (merged.get(line.key)?.quantity ?? 0) - (was?.quantity ?? 0)
    // Only a sum can newly exceed the stock.
    if (quantity > line.quantity && quantity > (line.product.stock ?? Infinity))
      quantity = line.product.stock!
    if (quantity > 0) merged.set(line.key, { ...line, quantity })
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
    reset: (cart) => ({ lines: [], currency: cart.currency }),
    ...(options as Partial<StorageOptions<StoredCart>> | undefined),
    fields: ['lines', 'currency'],
    loading: 'isLoading',
  }) as never
}
