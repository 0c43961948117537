import { renderHook } from '@testing-library/react-native'
import { PortError } from 'stateport'
import { formatMoney, parseMoney } from 'stateport/cart'
import { formatTime, listTimezones, useDeviceTimezone } from 'stateport/timezone'

declare const PROJECT: string

test('runs the code that its project is named for', () => {
  expect(String(parseMoney).includes('const ')).toBe(PROJECT === 'as installed')
  expect(String(PortError).startsWith('class')).toBe(PROJECT !== 'with classes lowered')
})

test('runs without what a device may lack', () => {
  const names = ['addEventListener', 'atob', 'BroadcastChannel', 'document', 'navigator']
  expect([...names, 'localStorage'].filter((name) => name in globalThis)).toEqual([])
  expect('formatToParts' in Intl.NumberFormat.prototype).toBe(false)
})

test.each([
  ['EUR', 'de-DE'],
  ['USD', 'en-CA'],
  ['KWD', 'ar-EG'],
  ['JPY', 'ja-JP'],
])('reads back an amount of %s in %s', (currency, locale) => {
  expect(parseMoney(formatMoney(129_950, currency, locale), currency, locale)).toBe(129_950)
})

test('refuses the symbol of another currency', () => {
  expect(() => parseMoney('$5', 'EUR')).toThrow('not an amount of EUR')
})

test('shows a time, and finds the zone of the device', async () => {
  const options = { timeZone: 'Asia/Tokyo', locale: 'en-GB' }
  expect(formatTime('2022-07-29T02:14:10Z', options)).toBe('29 July 2022, 11:14')
  const { result } = await renderHook(useDeviceTimezone)
  expect(result.current).toBe(new Intl.DateTimeFormat().resolvedOptions().timeZone)
})

test('says what listing the zones needs', () => {
  expect(() => listTimezones()).toThrow(/stateport: .*Intl\.supportedValuesOf.*polyfill/)
})
