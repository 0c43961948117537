// How a locale writes money. It is learnt from samples, as Hermes on iOS has no `formatToParts`.

/** What a locale puts between digits. A sample with no decimals or no groups lacks that mark. */
export interface Marks {
  point: string | undefined
  group: string | undefined
  /** Whether every group has two digits, as in Toki Pona. */
  isPaired: boolean
}

/** Text with no invisible marks, in upper case, and with the locale's digits in ASCII. */
export function toPlainText(text: string, locale: string | undefined): string {
  let plain = text.replace(/\p{Cf}/gu, '')
  if (locale) {
    // Chinese numerals are letters to Unicode, so only the locale can say that they are digits.
    const numbers = new Intl.NumberFormat(locale)
    for (let digit = 0; digit < 10; digit++) {
      plain = plain.replaceAll(numbers.format(digit), String(digit))
    }
  }
  return plain
    .normalize('NFKC')
    .replace(/\p{Nd}/gu, toAsciiDigit)
    .trim()
    .toUpperCase()
}

/** Unicode keeps each script's digits in a run from 0 to 9, and some runs follow each other. */
function toAsciiDigit(digit: string): string {
  const code = digit.codePointAt(0)!
  let start = code
  while (/\p{Nd}/u.test(String.fromCodePoint(start - 1))) start--
  return String((code - start) % 10)
}

/** The currency's code and symbols in the locale and in English, as plain text, longest first. */
export function symbolsOf(currency: string, locale: string | undefined): string[] {
  const symbols = [locale, 'en'].flatMap((language) =>
    (['symbol', 'narrowSymbol', 'code'] as const).map((currencyDisplay) => {
      const format = moneyFormat(currency, language, 0, currencyDisplay)
      const symbol = format.format(0).replace(new Intl.NumberFormat(language).format(0), '')
      return toPlainText(symbol, locale)
    }),
  )
  return symbols.filter(Boolean).sort((a, b) => b.length - a.length)
}

/**
 * The marks of this currency's amounts, then those of plain numbers. They can differ: Swiss French
 * writes 1.50 CHF, but 1,5 kg.
 */
export function marksOf(currency: string, locale: string, decimals: number): Marks[] {
  const formats = [
    moneyFormat(currency, locale, decimals),
    new Intl.NumberFormat(locale, { numberingSystem: 'latn' }),
  ]
  return formats.map((format) => {
    const sample = toPlainText(format.format(11_111_111.2), locale)
    return {
      point: /1(\D)2/.exec(sample)?.[1],
      group: /1(\D)1/.exec(sample)?.[1],
      isPaired: !sample.includes('111'),
    }
  })
}

/** The one format that money is written in, and so is read back from. */
export function moneyFormat(
  currency: string,
  locale: string | undefined,
  decimals: number,
  currencyDisplay: Intl.NumberFormatOptions['currencyDisplay'] = 'symbol',
): Intl.NumberFormat {
  return new Intl.NumberFormat(locale, {
    style: 'currency',
    currency,
    currencyDisplay,
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  })
}
