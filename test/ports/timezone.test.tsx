import { configureStore } from '@reduxjs/toolkit'
import { act, renderHook } from '@testing-library/react'
import { createScope } from 'stateport/core'
import {
  formatTime,
  listTimezones,
  memoryTimezone,
  timezonePort,
  useDeviceTimezone,
  useTimezone,
} from 'stateport/timezone'
import { reduxTimezone } from 'stateport/timezone/redux'
import { afterEach, expect, it, vi } from 'vitest'
import { expectPortError, hydrate } from '../support/helpers'

const moment = '2022-07-29T02:14:10.910Z'
afterEach(() => void vi.unstubAllEnvs())

it('formats a moment in the chosen zone, with plain spaces', () => {
  const timeZone = 'Australia/Melbourne'
  expect(formatTime(moment, { timeZone, locale: 'en-GB' })).toBe('29 July 2022, 12:14')
  expect(formatTime(new Date(moment), { timeZone, locale: 'en-US' })).toBe(
    'July 29, 2022, 12:14 PM',
  )
  expect(formatTime(0, { timeZone: 'UTC', locale: 'en-GB' })).toMatch(/^1 January 1970, 0?0:00$/)
})

it.each(['', 'soon', 'item 1', '2022-02-30', '2022-13-01T00:00Z', NaN, new Date(NaN), null])(
  'gives null for the invalid date %o',
  (value) => expect(formatTime(value)).toBeNull(),
)

it.each(['Asia/Kolkata', 'Asia/Calcutta', 'Etc/UTC', 'UTC', null])('offers %s once', (selected) => {
  const zones = listTimezones(selected)
  expect(zones).toContain(selected ?? 'UTC')
  expect(zones.filter((zone) => /Kolkata|Calcutta/.test(zone))).toHaveLength(1)
  expect(zones.filter((zone) => /UTC/.test(zone))).toHaveLength(1)
})

it('refuses an unknown zone however it arrives', () => {
  const zone = { preferredTimezone: 'Mars/Olympus' }
  const timezone = createScope([memoryTimezone()]).get(timezonePort)
  expectPortError(() => timezone.load(zone), 'unknown-timezone', 'Mars/Olympus')
  expectPortError(() => memoryTimezone(zone), 'unknown-timezone')
  expectPortError(() => formatTime(moment, { timeZone: 'Mars/Olympus' }), 'unknown-timezone')
  expect(timezone.getState().preferredTimezone).toBeNull()
})

it('says where to mount a slice that is missing', () => {
  const store = configureStore({ reducer: { other: () => 0 } })
  expectPortError(
    () => createScope([reduxTimezone({ store })]),
    'missing-slice',
    '"timezone"',
    '`select`',
  )
})

it("hydrates in UTC, then shows the device's zone, with no provider", async () => {
  function Time() {
    const device = useDeviceTimezone()
    const timeZone = useTimezone().preferredTimezone ?? device
    return formatTime(moment, { timeZone, locale: 'en-GB' })
  }
  vi.stubEnv('TZ', 'UTC')
  const { html, container } = await hydrate(<Time />, <Time />, () =>
    vi.stubEnv('TZ', 'America/Los_Angeles'),
  )
  expect(html).toContain('29 July 2022')
  expect(container).toHaveTextContent('28 July 2022, 19:14')
})

it('notices a new device zone when the window is focused', () => {
  vi.stubEnv('TZ', 'Europe/Paris')
  const { result } = renderHook(useDeviceTimezone)
  vi.stubEnv('TZ', 'Asia/Tokyo')
  act(() => void window.dispatchEvent(new Event('focus')))
  expect(result.current).toBe('Asia/Tokyo')
})
