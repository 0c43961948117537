// @vitest-environment node
import fc from 'fast-check'
import { formatMoney, parseMoney } from 'stateport/cart/core'
import { expect, it } from 'vitest'
import { expectPortError } from '../support/helpers'

const signed = { allowNegative: true }
const readBack = (amount, currency, locale) =>
  parseMoney(formatMoney(amount, currency, locale), currency, locale, signed)

it.each([
  ['KWD', 'fr-CH'],
  ['KWD', 'de-AT'],
  ['KWD', 'ar-EG'],
  ['JPY', 'fr-CH'],
  ['CVE', 'pt-CV'],
  ['PTE', 'pt-PT'],
  ['EEK', 'et'],
  ['CHF', 'de-CH'],
  ['EUR', 'fy'],
  ['EUR', 'tok'],
  ['ILS', 'he'],
  ['IRR', 'fa'],
  ['GNF', 'ff-Adlm'],
  ['GNF', 'nqo'],
  ['INR', 'bn-IN'],
  ['CNY', 'zh-u-nu-hanidec'],
])('reads back %s in %s', (currency, locale) => {
  const amounts = [0, 5, 1234, -1234, 123_456, 1_234_000, Number.MIN_SAFE_INTEGER]
  expect(amounts.map((amount) => readBack(amount, currency, locale))).toEqual(amounts)
})

it('reads back any amount, in any language, region, digits and currency', () => {
  const letters = [...'abcdefghijklmnopqrstuvwxyz']
  const pairs = letters.flatMap((first) => letters.map((second) => first + second))
  const languages = Intl.NumberFormat.supportedLocalesOf(pairs).filter((it) => it.length === 2)
  const digits = Intl.supportedValuesOf('numberingSystem').map((name) => `-u-nu-${name}`)
  const locale = fc.tuple(
    fc.constantFrom(...languages),
    fc.constantFrom('', '-CH', '-AT', '-IN', '-MA', '-CA', '-150'),
    fc.oneof(fc.constant(''), fc.constantFrom(...digits)),
  )
  fc.assert(
    fc.property(
      // Up to six digits, an amount has one mark, and so may have two readings.
      fc.oneof(fc.integer({ min: -999_999, max: 999_999 }), fc.maxSafeInteger()),
      fc.oneof(
        fc.constantFrom('KWD', 'JPY', 'CLF'),
        fc.constantFrom(...Intl.supportedValuesOf('currency')),
      ),
      locale.map((parts) => parts.join('')),
      (amount, currency, locale) => readBack(amount, currency, locale) === amount,
    ),
    { seed: 1, numRuns: 500 },
  )
})

it.each([
  ['19,-', 1900],
  ['19.–', 1900],
  ['19,--', 1900],
  ['19:-', 1900],
  ['€ 19,—', 1900],
  ['19,- €', 1900],
  ['1.299,-', 129_900],
  ['١٩٫٩٩', 1999],
  ['١٬٢٩٩', 129_900],
  ['१९.९९', 1999],
])('reads %j as %i with no locale', (text, amount) => {
  expect(parseMoney(text, 'EUR')).toBe(amount)
  expect(parseMoney(text, 'EUR', undefined, signed)).toBe(amount)
})

it.each(['-5', '−5,00 €', '-€5', '€-5', '€ 5,00-', '-5,-'])(
  'reads %j only when negative amounts are allowed',
  (text) => {
    expect(parseMoney(text, 'EUR', undefined, signed)).toBe(-500)
    expectPortError(() => parseMoney(text, 'EUR'), 'invalid-amount', 'zero or more')
  },
)

it.each(['-', ',-', '--5', '-5-', '-€-5', '5-6', '19,99,-', '19,-5', '12 34', '(5)', '-$5'])(
  'refuses %j even then',
  (text) => expectPortError(() => parseMoney(text, 'EUR', 'de', signed), 'invalid-amount'),
)

it('reads minus zero as zero', () => expect(parseMoney('-0', 'EUR', 'en', signed)).toBe(0))

it('takes either point where a locale has one for money and one for other numbers', () => {
  expect(parseMoney('1.234', 'KWD', 'fr-CH')).toBe(1234)
  expect(parseMoney('1,234', 'KWD', 'fr-CH')).toBe(1234)
})

it("takes a mark that is not the locale's for thousands, where three decimals cannot be meant", () => {
  expect(parseMoney('1.299', 'EUR', 'fr')).toBe(129_900)
})

it.each([
  ['1.234', 'KWD', undefined],
  ['١,٢٣٤', 'EUR', undefined],
  ['-1,234', 'EUR', undefined],
  ['1.234', 'KWD', 'fr'],
  ['1,234', 'KWD', 'de-CH'],
])('finds %j of %s ambiguous in the locale %s', (text, currency, locale) =>
  expectPortError(() => parseMoney(text, currency, locale, signed), 'ambiguous-amount'),
)
