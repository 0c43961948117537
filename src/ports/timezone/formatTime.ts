import { readTime, toInstant } from './readTime'
import { checkZone } from './zones'

export interface FormatTimeOptions {
  /** The zone to show, and that of a time with no offset. Default, and when null: the device's. */
  timeZone?: string | null | undefined
  /** Default: the device's locale. Give one when the text is rendered on a server. */
  locale?: string | undefined
}

const styles = {
  day: { dateStyle: 'long' },
  // A Gregorian month or year spans two of another calendar's.
  month: { month: 'long', year: 'numeric', calendar: 'gregory' },
  year: { year: 'numeric', calendar: 'gregory' },
} as const

/**
 * A date and time such as `29 July 2022, 12:14`. Text with no time gives the date alone, alike in
 * every zone. Null for an invalid date, or one whose day and month could be swapped.
 */
export function formatTime(
  value: Date | string | number | null | undefined,
  { timeZone = null, locale }: FormatTimeOptions = {},
): string | null {
  const zone = checkZone(timeZone) ?? undefined
  if (value == null) return null
  const time = typeof value === 'string' ? readTime(value, zone) : toInstant(value)
  if (!time) return null

  // Runtimes disagree on the space before AM and PM.
  const show = (options: Intl.DateTimeFormatOptions): string =>
    new Intl.DateTimeFormat(locale, options).format(time.start).replace(/[\u00a0\u202f]/g, ' ')
  if (time.unit !== 'instant') return show({ ...styles[time.unit], timeZone: 'UTC' })

  // They disagree on the word between date and time too, so each is formatted alone.
  const date = show({ dateStyle: 'long', timeZone: zone })
  const clock = show({ timeStyle: 'short', timeZone: zone })
  return `${date}, ${clock}`
}
