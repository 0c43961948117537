import { PortError } from '../../core'
import { moneyFormat } from './moneyNotation'

// ISO 4217's exponents, where they are not 2. Intl's display digits differ for some currencies.
const exponents: [digits: number, codes: string][] = [
  [0, 'BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX UYI VND VUV XAF XOF XPF'],
  [3, 'BHD IQD JOD KWD LYD OMR TND'],
  [4, 'CLF UYW'],
]

/** How many decimal digits a currency's minor unit has. */
export function exponentOf(currency: string): number {
  if (typeof currency !== 'string' || !/^[a-z]{3}$/i.test(currency)) {
    throw new PortError(
      'invalid-currency',
      `${JSON.stringify(currency)} is not a currency. Use an ISO 4217 code such as EUR.`,
    )
  }
  return exponents.find(([, codes]) => codes.includes(currency.toUpperCase()))?.[0] ?? 2
}

/** Formats an integer amount of minor units. The locale defaults to the device's. */
export function formatMoney(amount: number, currency: string, locale?: string): string {
  if (!Number.isSafeInteger(amount)) {
    throw new PortError(
      'invalid-amount',
      `cannot format ${String(amount)} as money. Amounts are integers such as 1999 for 19.99.`,
    )
  }
  const digits = exponentOf(currency)
  // Given as text, because dividing would round the largest amounts.
  const exact = `${amount}e-${digits}` as `${number}`
  return moneyFormat(currency, locale, digits).format(exact)
}
