// What makes a product, a quantity and a list of lines valid.
import { fullKeyOf, isShortKey, lineKey } from './lineKey'
import type { CartFields, CartLine, LineInput } from './types'

/** Thrown by the rules and caught before it leaves the cart, where it becomes `error`. */
export function refuse(code: string, message: string): never {
  throw Object.assign(new Error(message), { code })
}

export const isWhole = (value: unknown): value is number =>
  Number.isSafeInteger(value) && (value as number) >= 0

export function toQuantity(given: unknown, least: 0 | 1): number {
  const quantity = typeof given === 'string' && /^\s*\d+\s*$/.test(given) ? +given : given
  return isWhole(quantity) && quantity >= least
    ? quantity
    : refuse('invalid-quantity', `A quantity must be a whole number, ${least} or more.`)
}

export function toLine(input: LineInput, currency: string): CartLine {
  const product = input?.product
  const name = product?.name
  if (
    typeof name !== 'string' ||
    !(typeof product.id === 'string' ? product.id : Number.isFinite(product.id))
  ) {
    refuse('invalid-product', 'A product needs an id and a name.')
  }
  if (!isWhole(product.price)) {
    refuse('invalid-price', `${name} has a bad price. Prices are integers such as 1999 for 19.99.`)
  }
  if (!isWhole(product.stock ?? 0))
    refuse('invalid-product', `The stock of ${name} must be a whole number.`)
  if (
    product.currency != null &&
    String(product.currency).toUpperCase() !== currency.toUpperCase()
  ) {
    refuse(
      'wrong-currency',
      `${name} is priced in ${product.currency}, but the cart is in ${currency}.`,
    )
  }
  const key = isShortKey(input.key, product) ? input.key : lineKey(product)
  return { key, product, quantity: toQuantity(input.quantity, 1) }
}

export function totalsOf(lines: readonly CartLine[]): { count: number; total: number } {
  let count = 0
  let total = 0
  for (const { product, quantity } of lines) {
    count += quantity
    total += product.price * quantity
  }
  return { count, total }
}

export function checkLimits(lines: readonly CartLine[]): readonly CartLine[] {
  if (lines.length > 10_000) refuse('too-many-lines', 'A cart holds at most 10000 lines.')
  // No term is negative, so a sum that was rounded on the way cannot end within range.
  if (!Object.values(totalsOf(lines)).every(isWhole)) {
    refuse('too-large', 'The total would be too large to count exactly.')
  }
  return lines
}

export function checkList(lines: unknown): void {
  if (!Array.isArray(lines)) refuse('invalid-lines', 'Lines are a list of { product, quantity }.')
}

/** Checks lines that are to be held as they are. */
export function checkLines({ lines, currency }: Pick<CartFields, 'lines' | 'currency'>): void {
  if (!/^[a-z]{3}$/i.test(currency) || typeof currency !== 'string') {
    refuse('invalid-currency', 'A currency is a code such as EUR.')
  }
  checkList(lines)
  const keys = new Set<string>()
  for (const line of lines) {
    const { key, quantity } = toLine(line, currency)
    if (key !== line.key || quantity !== line.quantity || keys.has(key)) {
      refuse(
        'invalid-lines',
        `"${key}" must be the key of one line, with a number as its quantity.`,
      )
    }
    keys.add(key)
  }
  checkLimits(lines)
}

/** The line that has this key, or whose product has. */
export function findLine(lines: readonly CartLine[], given: unknown): CartLine | undefined {
  const key = String(given)
  return lines.find((line) => line.key === key) ?? lines.find((line) => fullKeyOf(line) === key)
}

/** Joins the lines of one variant. The later product is kept, with the earlier place and key. */
export function joinLines(lines: readonly CartLine[]): CartLine[] {
  const joined = new Map<string, CartLine>()
  const takenKeys = new Set<string>()
  for (const line of lines) {
    const fullKey = fullKeyOf(line)
    const held = joined.get(fullKey)
    if (held) {
      joined.set(fullKey, { ...line, key: held.key, quantity: held.quantity + line.quantity })
      continue
    }
    // Two variants can have the same short key, and only one line may keep it.
    joined.set(fullKey, takenKeys.has(line.key) ? { ...line, key: fullKey } : line)
    takenKeys.add(line.key)
  }
  return [...joined.values()]
}

/** Lowers each line to its product's stock, and drops those that have none. */
export const withinStock = (lines: readonly CartLine[]): CartLine[] =>
  lines.flatMap((line) => {
    const stock = line.product.stock ?? Infinity
    return line.quantity <= stock ? line : stock ? { ...line, quantity: stock } : []
  })
