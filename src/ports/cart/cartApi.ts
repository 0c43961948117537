import type { ChangeName } from './changes'
import { toLine, toQuantity } from './lines'
import type { CartError, CartLine, LineInput, Product } from './types'

export type ServerLines<Item extends Product> = Promise<readonly LineInput<Item>[]>

/** Each method resolves to the server's lines, or rejects. An error's `code` and `message` are shown. */
export interface CartApi<Item extends Product = Product> {
  get(): ServerLines<Item>
  addItem(product: Item, quantity: number): ServerLines<Item>
  setQuantity(key: string, quantity: number): ServerLines<Item>
  incrementItem(key: string, by: number): ServerLines<Item>
  decrementItem(key: string, by: number): ServerLines<Item>
  removeItem(key: string): ServerLines<Item>
  clearCart(): ServerLines<Item>
  loadCart(lines: readonly CartLine<Item>[], options: { merge: boolean }): ServerLines<Item>
}

/** The arguments of an accepted change, with defaults filled in and quantities as numbers. */
export function toApiArgs(
  name: ChangeName,
  [first, second]: unknown[],
  currency: string,
): unknown[] {
  if (name === 'clearCart') return []
  if (name === 'loadCart') {
    const lines = (first as LineInput[]).map((line) => toLine(line, currency))
    return [lines, { merge: !!(second as { merge?: boolean } | undefined)?.merge }]
  }
  const target = name === 'addItem' ? first : String(first)
  return name === 'removeItem' ? [target] : [target, toQuantity(second ?? 1, 0)]
}

export async function callApi(
  api: CartApi,
  name: keyof CartApi,
  args: unknown[],
): ServerLines<Product> {
  const method = api[name] as (...args: unknown[]) => ServerLines<Product>
  return method.apply(api, args)
}

export function toCartError(cause: unknown): CartError {
  const { code, message } = Object(cause) as Partial<Record<keyof CartError, unknown>>
  return {
    code: typeof code === 'string' ? code : 'server',
    message:
      typeof message === 'string' && message ? message : 'The server did not take the change.',
  }
}
