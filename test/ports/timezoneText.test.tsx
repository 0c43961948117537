import { renderHook } from '@testing-library/react'
import fc from 'fast-check'
import { formatTime, listTimezones, useDeviceTimezone } from 'stateport/timezone'
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'
import { expectPortError } from '../support/helpers'

const show = (value, timeZone?) => formatTime(value, { timeZone, locale: 'en-GB' })
const zones = ['UTC', 'America/New_York', 'Pacific/Kiritimati', 'Pacific/Pago_Pago', 'Asia/Kolkata']

afterEach(() => {
  vi.unstubAllEnvs()
  vi.restoreAllMocks()
})

describe.each(zones)('on a device in %s', (device) => {
  beforeEach(() => void vi.stubEnv('TZ', device))

  /** Each text gives the same result in each of the zones, and in the device's. */
  function expectEverywhere(texts, expected) {
    for (const text of texts) {
      for (const zone of [null, ...zones]) expect(show(text, zone), text).toBe(expected)
    }
  }

  it('shows a date that has no time as that day alone', () => {
    const iso = ['2025-03-01', '20250301', '2025-03-01Z', '2025-03-01-05:00', ' 2025-03-01\n']
    const typed = ['2025/3/1', '1 March 2025', 'March 1st, 2025', '01-MAR-2025', '２０２５-03-01']
    expectEverywhere([...iso, ...typed, '1 Mar 2025 GMT+10:00'], '1 March 2025')
    expectEverywhere(['2025-03', 'March 2025'], 'March 2025')
    expectEverywhere(['2025'], '2025')
    expectEverywhere(['2024-02-29'], '29 February 2024')
    // Samoa skipped this day.
    expect(show('2011-12-30', 'Pacific/Apia')).toBe('30 December 2011')
  })

  it('takes a time with no offset as the wall time in the zone shown', () => {
    expectEverywhere(
      [
        '2031-06-04T10:00:00',
        '2031-06-04 10:00',
        '20310604T100000',
        '2031/06/04 10:00:59.999',
        'June 4, 2031 at 10:00 AM',
        'Wed Jun  4 10:00:00 2031',
      ],
      '4 June 2031, 10:00',
    )
  })

  it.each([
    ['2025-03-09T02:30', 'America/New_York', /^9 March 2025, 0?3:30$/],
    ['2025-03-09T03:00', 'America/New_York', /^9 March 2025, 0?3:00$/],
    ['2025-03-09T02:30', 'Europe/Paris', /^9 March 2025, 0?2:30$/],
    ['2025-10-05T02:15', 'Australia/Lord_Howe', /^5 October 2025, 0?2:45$/],
    ['2011-12-30T12:00', 'Pacific/Apia', /^31 December 2011, 12:00$/],
    ['2025-11-02T01:30', 'America/New_York', /^2 November 2025, 0?1:30$/],
    ['2025-11-02T01:30[America/New_York]', 'UTC', /^2 November 2025, 0?5:30$/],
    ['2025-11-02T01:30-05:00[America/New_York]', 'UTC', /^2 November 2025, 0?6:30$/],
    ['2025-10-26T02:30[Europe/Paris]', 'UTC', /^26 October 2025, 0?0:30$/],
    ['2025-02-28T24:00', 'Asia/Tokyo', /^1 March 2025, 0?0:00$/],
    ['1850-01-01T10:00', 'Europe/Paris', /^1 January 1850, 10:00$/],
  ])('reads %s in %s where the clocks change', (text, zone, expected) => {
    expect(show(text, zone)).toMatch(expected)
  })

  it('reads an instant in any common form', () => {
    const instants = [
      Date.UTC(2025, 2, 1, 10),
      '20250301T100000Z',
      '20250301T1100+0100',
      '2025-03-01T11:00:00+01:00[Europe/Paris]',
      '2025-03-01T11:00:00+01:00[!Europe/Paris][u-ca=iso8601]',
      '2025-03-01T11:00[Europe/Paris]',
      '2025-03-01t10:00:00,5z',
      '+002025-03-01T10:00:00.000Z',
      '2025-03-01 15:30:00.123456+05:30',
      '2025-03-01 05:00:00-05',
      '2025-03-01 18:00:00 +0800 CST',
      'Sat, 01 Mar 2025 10:00:00 GMT',
      '2025-03-01 10:00 (UTC)',
      'Sat, 1 Mar 2025 18:00 +0800 (CST)',
      'Sat, 1 Mar 25 11:00 +0100',
      'Sat, 01 Mar 2025 05:00:00 EST',
      'Sat Mar 01 2025 02:00:00 GMT-0800 (Pacific Standard Time)',
      'Sat Mar 01 10:00:00 +0000 2025',
      'Sat Mar 1 11:00:00 2025 +0100',
      '01/Mar/2025:10:00:00 +0000',
      'March 1, 2025, 12:00\u202fPM UTC+2',
    ]
    for (const value of instants) {
      expect(show(value, 'Asia/Tokyo'), String(value)).toBe('1 March 2025, 19:00')
    }
  })
})

it('reads numbers only where day and month cannot be swapped', () => {
  expect(['12/25/2025', '25.12.2025', '3/3/2025'].map((text) => show(text))).toEqual([
    '25 December 2025',
    '25 December 2025',
    '3 March 2025',
  ])
})

it.each([
  ['could be swapped', ['1.3.2025', '01/03/2025', '1-3-2025 10:00Z', '1 3 2025', '25/12/24']],
  ['does not exist', ['2025-02-29', '30 Feb 2025', '2025/4/31', '2/30/2025', '20250229T1000Z']],
  ['has no such time', ['2025-03-01T24:01', '2025-03-01T10:60', '1 Mar 2025 13:00 PM']],
  ['has no such offset', ['2025-03-01T10:00+25:00', '2025-03-01T10:00+01:60']],
  ['has an unknown zone', ['2025-03-01T10:00[Mars/Olympus]', '1 Mar 2025 10:00 IST']],
  ['is not one', ['item 1 2025', '10:00', 'March 1', '45717', '1 marraskuuta 2025']],
  ['is out of range', ['+275760-09-14T00:00', 8.64e15 + 1, '1'.repeat(100_000)]],
])('gives null for a date that %s', (_, values) => {
  expect(values.filter((value) => show(value) !== null)).toEqual([])
})

it('applies the locale, and checks the zone, for a date that has no time', () => {
  expect(formatTime('2025-03-01', { locale: 'de', timeZone: 'Asia/Tokyo' })).toBe('1. März 2025')
  expectPortError(() => show('2025-03-01', 'Mars/Olympus'), 'unknown-timezone')
})

it('agrees with a device in that zone on any wall time', () =>
  fc.assert(
    fc.property(
      fc.constantFrom(...listTimezones()),
      fc.date({ min: new Date('1900'), max: new Date('2100'), noInvalidDate: true }),
      (zone, date) => {
        const text = date.toISOString().slice(0, 16)
        vi.stubEnv('TZ', zone)
        const instant = new Date(text)
        vi.stubEnv('TZ', 'Asia/Tokyo')
        expect(show(`${text}[${zone}]`, 'UTC')).toBe(show(instant, 'UTC'))
      },
    ),
    { seed: 1, numRuns: 200 },
  ))

it('needs no `formatToParts`', () => {
  const formatToParts = vi.spyOn(Intl.DateTimeFormat.prototype, 'formatToParts')
  expect(show('2025-03-01T11:00[Europe/Paris]', 'UTC')).toBe('1 March 2025, 10:00')
  expect(formatToParts).not.toHaveBeenCalled()
})

it.each(['Etc/Unknown', undefined])('uses UTC on a device that reports the zone %s', (timeZone) => {
  const { prototype } = Intl.DateTimeFormat
  const { resolvedOptions } = prototype
  vi.spyOn(prototype, 'resolvedOptions').mockImplementationOnce(function () {
    return { ...resolvedOptions.call(this), timeZone }
  })
  const { result } = renderHook(useDeviceTimezone)
  expect(result.current).toBe('UTC')
  expect(show('2025-03-01T10:00Z', result.current)).toBe('1 March 2025, 10:00')
})
