import { checkZone } from './zones'

export interface FormatTimeOptions {
  /** Default, and when null: the device's zone. */
  timeZone?: string | null | undefined
  /** Default: the device's locale. Give one when the text is rendered on a server. */
  locale?: string | undefined
}

/** A date and time such as `29 July 2022, 12:14`, or null for an invalid date. */
export function formatTime(
  value: Date | string | number | null | undefined,
  { timeZone = null, locale }: FormatTimeOptions = {},
): string | null {
  const zone = checkZone(timeZone) ?? undefined
  if (value == null || (typeof value === 'string' && !isRealDate(value))) return null
  const date = new Date(value)
  if (Number.isNaN(date.getTime())) return null
  // Runtimes disagree on the word between date and time, and on the space before AM and PM.
  return [{ dateStyle: 'long' } as const, { timeStyle: 'short' } as const]
    .map((style) => new Intl.DateTimeFormat(locale, { ...style, timeZone: zone }).format(date))
    .join(', ')
    .replace(/[\u00a0\u202f]/g, ' ')
}

/** `Date` alone reads "item 1" as a day in 2001, and 30 February as a day in March. */
function isRealDate(text: string): boolean {
  const day = /^\d{4}-\d\d-\d\d/.exec(text)?.[0]
  if (day) return (new Date(day).toJSON() as string | null)?.startsWith(day) ?? false
  return /\d\W.*\d{4}|^\d{4}([-/]\d|$)/.test(text)
}
