// @vitest-environment node
import fc from 'fast-check'
import { applyCampaigns, formatMoney, lineKey, parseMoney, validateCart } from 'stateport/cart/core'
import { describe, expect, it } from 'vitest'
import { expectPortError } from '../support/helpers'

describe('formatMoney', () => {
  it.each([
    [500, 'JPY', '¥500'],
    [500, 'USD', '$5.00'],
    [500, 'KWD', 'KWD 0.500'],
    [500, 'IQD', 'IQD 0.500'],
    [550, 'IDR', 'IDR 5.50'],
    [-5, 'eur', '-€0.05'],
    [Number.MAX_SAFE_INTEGER, 'USD', '$90,071,992,547,409.91'],
  ])('shows %i %s as %s', (amount, currency, text) => {
    expect(formatMoney(amount, currency, 'en-US').replace('\u00a0', ' ')).toBe(text)
  })

  it('refuses a decimal amount or a bad currency', () => {
    expectPortError(() => formatMoney(19.99, 'EUR'), 'invalid-amount', '1999')
    expectPortError(() => formatMoney(1, '€'), 'invalid-currency')
  })
})

describe('parseMoney', () => {
  it.each([
    ['19.99', 1999],
    ['19,99', 1999],
    ['1,299.00', 129900],
    ['1.299,00', 129900],
    ['€ 19,99', 1999],
    [' 19,9 EUR ', 1990],
    ['1 299', 129900],
    ["1'299.50", 129950],
    ['1,299,000', 129900000],
    ['.5', 50],
    ['１９．９９', 1999],
    ['\ufeff19.99\r\n', 1999],
    ['1,23,456.78', 12345678],
    ['0,500', 50],
  ])('reads %j as %i', (text, amount) => expect(parseMoney(text, 'EUR')).toBe(amount))

  it('asks for a locale only when there are two readings', () => {
    expectPortError(() => parseMoney('1,299', 'EUR'), 'ambiguous-amount', 'ambiguous', 'locale')
    expect(parseMoney('1,299', 'EUR', 'en')).toBe(129900)
    expect(parseMoney('1,299', 'KWD', 'de')).toBe(1299)
    expect(parseMoney('1,299', 'JPY')).toBe(1299)
    expectPortError(() => parseMoney('1,299', 'EUR', 'de'), 'invalid-amount', 'too many decimals')
  })

  it.each([
    '',
    'free',
    '-5',
    '(5)',
    '$5',
    '1e3',
    '1,2,3',
    '19.9999',
    '1 2',
    '€€5',
    '9'.repeat(17),
    5,
  ])('refuses %j', (text) => expectPortError(() => parseMoney(text, 'EUR'), 'invalid-amount'))

  it('reads back whatever formatMoney wrote', () =>
    fc.assert(
      fc.property(
        fc.maxSafeNat(),
        fc.constantFrom('EUR', 'USD', 'JPY', 'KWD', 'CHF', 'INR', 'SEK'),
        fc.constantFrom(
          'en-US',
          'de-DE',
          'fr-FR',
          'de-CH',
          'en-IN',
          'ja-JP',
          'sv-SE',
          'ar-EG',
          'es-ES',
        ),
        (amount, currency, locale) =>
          parseMoney(formatMoney(amount, currency, locale), currency, locale) === amount,
      ),
      { seed: 1, numRuns: 400 },
    ))
})

const line = (id, price, quantity, more = {}) => {
  const product = { id, name: id, price, ...more }
  return { key: lineKey(product), product, quantity }
}
const threeForTwo = { type: 'buy-x-pay-y', buy: 3, pay: 2 }

describe('applyCampaigns', () => {
  it('gives the cheapest units of the categories free, and judges shipping after that', () => {
    const tea = { categories: ['tea'] }
    const lines = [line('dear', 700, 2, tea), line('cheap', 400, 2, tea), line('spoon', 100, 1)]
    const campaigns = [
      { type: 'free-shipping', minimumSpend: 2000 },
      { ...threeForTwo, ...tea },
    ]
    expect(applyCampaigns(lines, campaigns)).toEqual({
      total: 1900,
      savings: 400,
      freeQuantities: { cheap: 1 },
      freeShipping: { eligible: false, remaining: 100 },
    })
  })

  it('counts a unit toward one campaign', () => {
    const campaigns = [threeForTwo, { ...threeForTwo, buy: 2, pay: 1 }]
    expect(applyCampaigns([line('a', 100, 4)], campaigns)).toMatchObject({
      savings: 100,
      freeShipping: null,
    })
    expect(applyCampaigns([line('a', 100, 5)], campaigns).savings).toBe(200)
  })

  it('prices more units than could be counted one by one', () => {
    expect(applyCampaigns([line('a', 1, 9e15)], [threeForTwo]).total).toBe(6e15)
  })

  it.each([
    { ...threeForTwo, pay: 3 },
    { ...threeForTwo, buy: 2.5 },
    { type: 'free-shipping' },
    { type: 'coupon' },
  ])('refuses %o', (campaign) =>
    expectPortError(() => applyCampaigns([], [campaign]), 'invalid-campaign', 'campaign 1'),
  )
})

it("checks lines against today's products, with variants sharing a product's stock", () => {
  const [green, blue] = ['green', 'blue'].map((variant) => line('shirt', 900, 2, { variant }))
  const today = [
    line('shirt', 900, 0, { stock: 3 }),
    line('tea', 500, 0),
    line('mug', 100, 0, { stock: 0 }),
  ]
  const check = validateCart(
    [line('gone', 1, 1), green, blue, line('tea', 450, 1), line('mug', 100, 1)],
    today.map(({ product }) => product),
  )
  expect(check).toEqual({
    lines: [
      line('shirt', 900, 2, { variant: 'green', stock: 3 }),
      line('shirt', 900, 1, { variant: 'blue', stock: 3 }),
      line('tea', 500, 1),
    ],
    removed: ['gone', 'mug'],
    reduced: ['shirt:blue'],
    repriced: ['tea'],
  })
})
