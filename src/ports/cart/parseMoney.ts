import { PortError } from '../../core'
import { exponentOf } from './formatMoney'

/**
 * Reads an amount that a person typed, as integer minor units. Throws a `PortError` when it is not
 * an amount of this currency, or has two readings and no `locale` settles which.
 */
export function parseMoney(text: string, currency: string, locale?: string): number {
  const digits = exponentOf(currency)
  const refuse = (code: string, problem: string): never => {
    throw new PortError(code, `${JSON.stringify(text)} ${problem}.`)
  }
  const bare = typeof text === 'string' ? toBareNumber(text, currency, locale) : ''
  let readings = ['.', ','].flatMap((point) => readWith(bare, point) ?? [])
  if (new Set(readings.map(({ whole }) => whole)).size > 1) {
    const point = locale && pointOf(locale)
    readings = readings.filter((reading) =>
      point ? reading.point === point : !digits && !reading.fraction,
    )
    if (!readings.length) {
      refuse(
        'ambiguous-amount',
        'is ambiguous: the mark may separate thousands or decimals. Give a locale, or leave out the thousands separator',
      )
    }
  }
  const { whole, fraction } =
    readings[0] ??
    refuse(
      'invalid-amount',
      `is not an amount of ${currency}. Write one such as ${(1999 / 10 ** digits).toFixed(digits)}`,
    )
  if (/[1-9]/.test(fraction.slice(digits))) {
    refuse('invalid-amount', `has too many decimals: ${currency} has ${digits}`)
  }
  const amount = Number(whole + fraction.slice(0, digits).padEnd(digits, '0'))
  return Number.isSafeInteger(amount)
    ? amount
    : refuse('invalid-amount', 'is too large to count exactly')
}

const tidy = (text: string): string =>
  text
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .trim()
    .toUpperCase()

/** The text in ASCII digits, without the currency's own code or symbol. Any other stays. */
function toBareNumber(text: string, currency: string, locale?: string): string {
  let bare = tidy(text)
  const symbols = [locale ?? 'en', 'en'].flatMap((language) =>
    (['symbol', 'narrowSymbol', 'code'] as const).map((display) =>
      symbolOf(currency, language, display),
    ),
  )
  const symbol = symbols
    .sort((a, b) => b.length - a.length)
    .find((it) => bare.startsWith(it) || bare.endsWith(it))
  if (symbol) bare = bare.replace(symbol, '')
  if (locale) {
    const { format } = new Intl.NumberFormat(locale)
    for (let digit = 0; digit < 10; digit++) bare = bare.replaceAll(format(digit), String(digit))
  }
  return bare.replaceAll('٫', '.').replaceAll('٬', ',').trim()
}

/** What is left of an amount without its number. Hermes on iOS has no `formatToParts`. */
function symbolOf(
  currency: string,
  locale: string,
  currencyDisplay: Intl.NumberFormatOptions['currencyDisplay'],
): string {
  const amount = new Intl.NumberFormat(locale, {
    style: 'currency',
    currency,
    currencyDisplay,
    minimumFractionDigits: 0,
    maximumFractionDigits: 0,
  }).format(0)
  return tidy(amount.replace(new Intl.NumberFormat(locale).format(0), ''))
}

const pointOf = (locale: string): string =>
  new Intl.NumberFormat(locale, { numberingSystem: 'latn' }).format(1.5).includes(',') ? ',' : '.'

/** The reading in which `point` marks the decimals, if the digits before it are grouped properly. */
function readWith(
  text: string,
  point: string,
): { point: string; whole: string; fraction: string } | undefined {
  const [whole = '', fraction = '', ...rest] = text.split(point)
  // Groups are of three, or of two before the last as in India.
  const isWhole = /^\d*$|^[1-9]\d{0,2}([., '’])(\d{3}\1)*\d{3}$|^[1-9]\d?,(\d\d,)+\d{3}$/.test(
    whole,
  )
  if (rest.length || !isWhole || !/^\d*$/.test(fraction) || !(whole + fraction)) return undefined
  return { point, whole: whole.replace(/\D/g, ''), fraction }
}
