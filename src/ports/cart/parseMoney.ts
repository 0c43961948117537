import { PortError } from '../../core'
import { exponentOf } from './formatMoney'
import { marksOf, symbolsOf, toPlainText, type Marks } from './moneyNotation'

export interface ParseMoneyOptions {
  /** Reads an amount with a minus sign, such as a refund. Default: `false`, and it is refused. */
  allowNegative?: boolean | undefined
}

/** One way to read a number: the digits before and after the mark that is taken as its point. */
interface Reading {
  point: string
  whole: string
  fraction: string
}

// A dot or a comma can play either part. Marks that can play only one are rewritten as these.
/** The Arabic decimal separator. */
const surePoint = '\u066b'
const sureGroup = "'"

/**
 * Reads an amount that a person typed, as integer minor units. Throws a `PortError` when it is not
 * an amount of this currency, or has two readings and no `locale` settles which.
 */
export function parseMoney(
  text: string,
  currency: string,
  locale?: string,
  options?: ParseMoneyOptions,
): number {
  const decimals = exponentOf(currency)
  const refuse = (code: string, problem: string): never => {
    throw new PortError(code, `${JSON.stringify(text)} ${problem}.`)
  }
  const marks = locale ? marksOf(currency, locale, decimals) : []
  const plain = typeof text === 'string' ? toPlainText(text, locale) : ''
  const { number, isNegative } = takeNumber(plain, symbolsOf(currency, locale))
  const readings = readingsOf(withSureMarks(number, marks))
  if (!readings.length) {
    const example = (1999 / 10 ** decimals).toFixed(decimals)
    refuse('invalid-amount', `is not an amount of ${currency}. Write one such as ${example}`)
  }
  if (isNegative && !options?.allowNegative) {
    refuse('invalid-amount', `is not an amount of ${currency} that is zero or more`)
  }

  const remedy = locale ? 'Write the decimals as the locale does' : 'Give a locale'
  const { whole, fraction } =
    choose(readings, marks, decimals) ??
    refuse(
      'ambiguous-amount',
      `is ambiguous: the mark may separate thousands or decimals. ${remedy}, or leave out the thousands separator`,
    )
  if (/[1-9]/.test(fraction.slice(decimals))) {
    refuse('invalid-amount', `has too many decimals: ${currency} has ${decimals}`)
  }
  const amount = Number(whole + fraction.slice(0, decimals).padEnd(decimals, '0'))
  if (!Number.isSafeInteger(amount)) refuse('invalid-amount', 'is too large to count exactly')
  // Negating zero would give -0.
  return isNegative && amount > 0 ? -amount : amount
}

/** The text without its sign, and without the currency's own code or symbol. Any other stays. */
function takeNumber(
  text: string,
  symbols: readonly string[],
): { number: string; isNegative: boolean } {
  const dashed = text
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    // Dashes in place of the decimals mean that there are none: "19,-" or the Swedish "19:-".
    .replace(/(\d)[.,:]--?(?![\d-])/, `$1${surePoint}`)
  // A minus sign may stand outside the symbol, or between it and the number.
  const outer = withoutSign(dashed)
  const symbol = symbols.find((it) => outer.startsWith(it) || outer.endsWith(it))
  const inner = outer.replace(symbol ?? '', '').trim()
  const number = outer === dashed ? withoutSign(inner) : inner
  return { number, isNegative: outer !== dashed || number !== inner }
}

const withoutSign = (text: string): string => text.replace(/^-|-$/, '').trim()

function withSureMarks(number: string, [own]: readonly Marks[]): string {
  const marked = number.replace(/[^\d.,]/g, (mark) => {
    // Such as the "$" in Cape Verde's 19$99.
    if (mark === own?.point) return surePoint
    return mark === own?.group || ' ’\u066c'.includes(mark) ? sureGroup : mark
  })
  // Elsewhere "12 34" is a slip, so pairs are joined only where the locale writes them.
  return own?.isPaired ? marked.replace(/'(?=\d\d(?!\d))/g, '') : marked
}

/** Each mark that can be the point, because the digits before it are then grouped properly. */
function readingsOf(number: string): Reading[] {
  // Groups are of three, or of two before the last as in India.
  const grouped = /^\d*$|^[1-9]\d{0,2}([.,'])(\d{3}\1)*\d{3}$|^[1-9]\d?([.,'])(\d\d\3)+\d{3}$/
  return ['.', ',', surePoint].flatMap((point) => {
    const [whole = '', fraction = '', ...rest] = number.split(point)
    const isNumber = !rest.length && grouped.test(whole) && /^\d*$/.test(fraction)
    if (!isNumber || !(whole + fraction)) return []
    return { point, whole: whole.replace(/\D/g, ''), fraction }
  })
}

/** The reading that is meant, if that can be told. Only text such as "1,299" has two. */
function choose(
  readings: readonly Reading[],
  marks: readonly Marks[],
  decimals: number,
): Reading | undefined {
  const asDecimals = readings.find(({ fraction }) => fraction)
  const asThousands = readings.find(({ fraction }) => !fraction)
  if (!asDecimals || !asThousands) return readings[0]

  for (const { point, group } of marks) {
    if (asDecimals.point === point) return asDecimals
    if (asDecimals.point === group) return asThousands
  }
  // A mark that is not the locale's point is taken for thousands, unless three decimals would fit.
  const isThousands = marks.length ? decimals < 3 : decimals === 0
  return isThousands ? asThousands : undefined
}
