// A cart that shares no rule with the library's. The cart contract is what keeps the two alike.
import type { Adapter } from 'stateport'
import { cartPort, type CartError, type Product, type Quantity } from 'stateport/cart/core'
import { fromZustand } from 'stateport/zustand'
import { createStore } from 'zustand'

type Items = Map<string, [product: Product, units: number]>

const whole = (value: Quantity, least: number): number =>
  /^\s*\d+\s*$/.test(String(value)) && Number(value) >= least ? Number(value) : NaN

function bump(items: Items, product: Product, units: Quantity, most = Infinity): void {
  const key = [product.id, product.variant].filter(Boolean).join(':')
  items.set(key, [product, Math.min(most, (items.get(key)?.[1] ?? 0) + whole(units, 1))])
}

function problemWith([product, units]: [Product, number], currency: string): CartError[] {
  if (Number.isNaN(units)) return [{ code: 'invalid-quantity', message: 'That is not a quantity.' }]
  if (product.price % 1 || (product.currency ?? currency) !== currency) {
    return [{ code: 'invalid-price', message: `${product.name} has no price in ${currency}.` }]
  }
  if (units <= (product.stock ?? Infinity)) return []
  return [{ code: 'out-of-stock', message: `Only ${product.stock} of ${product.name} in stock.` }]
}

export const zustandCart = (currency: string): Adapter =>
  fromZustand(cartPort, {
    store: () =>
      createStore(() => ({
        items: new Map() as Items,
        status: { currency, isLoading: false, isPending: false, error: null as CartError | null },
      })),
    select: ({ items, status }) => ({
      ...status,
      lines: [...items].map(([key, [product, quantity]]) => ({ key, product, quantity })),
    }),
    load: ({ lines, ...status }) => ({
      status,
      items: new Map(lines.map(({ key, product, quantity }) => [key, [product, quantity]])),
    }),
    actions(store) {
      // Each action edits a copy, which is then taken or refused as a whole.
      async function propose(edit: (items: Items) => unknown): Promise<boolean> {
        const { items: before, status } = store.getState()
        const items = new Map(before)
        edit(items)
        const [error = null] = [...items.values()].flatMap((item) =>
          problemWith(item, status.currency),
        )
        const kept = error ? before : new Map([...items].filter(([, [, units]]) => units > 0))
        store.setState({ items: kept, status: { ...status, error } })
        return !error
      }
      const resize = (key: string, to: (units: number) => number) =>
        propose((items) => {
          const [product, units] = items.get(key) ?? []
          items.set(key, [product!, units ? to(units) : NaN])
        })
      return {
        addItem: (product, units = 1) => propose((items) => bump(items, product, units)),
        setQuantity: (key, units) => resize(key, () => whole(units, 0)),
        incrementItem: (key, by = 1) => resize(key, (units) => units + whole(by, 1)),
        decrementItem: (key, by = 1) => resize(key, (units) => units - whole(by, 1)),
        removeItem: (key) => propose((items) => items.delete(key)),
        clearCart: () => propose((items) => items.clear()),
        loadCart: (lines, { merge } = {}) =>
          propose((items) => {
            if (!merge) items.clear()
            for (const { product, quantity } of lines)
              bump(items, product, quantity, merge ? product.stock : undefined)
          }),
      }
    },
  })
