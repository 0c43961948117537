// `Date.parse` is not used: it guesses at text such as "1.3.2025", reads a time with no offset in
// the device's zone, and differs between runtimes.
import { readDay, type Day } from './readDay'
import { fromWallTime } from './wallTime'
import { resolveZone } from './zones'

export interface Instant {
  unit: 'instant'
  /** In milliseconds since 1970. */
  start: number
}

const minute = 60_000
const hour = 60 * minute

/** Far beyond any date. It keeps the patterns below quick. */
const maxLength = 500

/** The zones that RFC 2822 names, in hours ahead of UTC. Other abbreviations are not unique. */
const namedOffsets: Record<string, number> = {
  EDT: -4,
  EST: -5,
  CDT: -5,
  CST: -6,
  MDT: -6,
  MST: -7,
  PDT: -7,
  PST: -8,
}

const clockPattern = /\b(\d\d?):(\d\d?)(?::(\d\d?)(?:[.,:]\d+)?)?(?:\s*([ap])\.?m\b\.?)?/i
const zoneNamePattern = /\b(?:Z|UTC?|GMT|[ECMP][SD]T)\b/gi
const offsetPattern = /(?:^|\s)([+-])(\d\d??)(?::?(\d\d)(?::(\d\d))?)?(?![\d:])/

/**
 * Reads a date, with or without a time. A time that names no offset or zone is taken to be in
 * `zone`. Gives null for text that is not a date, or has two readings.
 */
export function readTime(given: string, zone: string | undefined): Day | Instant | null {
  if (given.length > maxLength) return null
  const text = tidy(given)
  const clock = clockPattern.exec(text)
  // A day is the same in every zone, so a zone beside one is left out.
  if (!clock) return readDay(text, false) ?? readDay(takeOffset(text).rest, false)

  const before = text.slice(0, clock.index)
  const after = text.slice(clock.index + clock[0].length)
  const { offset, rest } = takeOffset(after)
  // Some formats put the year, or the whole date, after the time.
  const day = readDay(`${before} ${rest}`.trim(), offset !== undefined)
  const sinceMidnight = readClock(clock)
  if (day?.unit !== 'day' || sinceMidnight === null) return null
  const wallTime = day.start + sinceMidnight
  if (offset !== undefined) return toInstant(wallTime - offset)

  const ownZone = /\[!?([\w/+:-]+)\]/.exec(given)?.[1]
  if (ownZone && !resolveZone(ownZone)) return null
  return toInstant(fromWallTime(wallTime, ownZone ?? zone))
}

export function toInstant(time: Date | number): Instant | null {
  const start = new Date(time).getTime()
  return Number.isNaN(start) ? null : { unit: 'instant', start }
}

/** Rewrites the forms of one date so that the patterns above need know only one. */
function tidy(text: string): string {
  return (
    text
      .normalize('NFKC')
      .replace(/\p{Cf}/gu, '')
      .replace(/[\u2010-\u2013\u2212]/g, '-')
      // A zone in brackets still counts, unlike other comments.
      .replace(/\((UTC|GMT|[ECMP][SD]T)\)/, ' $1')
      // A comment such as "(Pacific Standard Time)", or a note such as "[Europe/Paris]".
      .replace(/\([^()]*\)|\[[\w!/+:=-]+\]/g, ' ')
      .trim()
      // `Date` lets a time follow a month or a year: 2025-03T10:00Z.
      .replace(/^(\d{4})(-\d\d)?T/, (_, year, month = '-01') => `${year}${month}-01T`)
      // ISO 8601 without separators: 20250301T100000Z.
      .replace(/^(\d{4})(\d\d)(\d\d)(?=T|$)/i, '$1-$2-$3')
      .replace(/(\d)T(\d\d)(\d\d)(\d\d)?/i, (_, day, h, m, s = '00') => `${day} ${h}:${m}:${s}`)
      .replace(/(\d)[T_](?=\d)/i, '$1 ')
      // A server's log: 01/Mar/2025:10:00:00.
      .replace(/(\/\d{4}|^\d{4}-\d\d-\d\d):/, '$1 ')
      // A day with an offset, which would pass for a time: 2025-03-01+01:00.
      .replace(/^(\d{4}-\d\d-\d\d)(Z|[+-]\d\d:\d\d)$/i, '$1')
      .replace(/^([^:]*)(\+|(GMT|UTC)-)\d\d?:\d\d$/i, '$1')
  )
}

/** Milliseconds since midnight, or null for a time that no clock shows. */
function readClock([, h, m, s = '0', half]: RegExpExecArray): number | null {
  let hours = Number(h)
  const minutes = Number(m)
  const seconds = Number(s)
  if (half) {
    if (hours > 12) return null
    hours %= 12
    if (half.toLowerCase() === 'p') hours += 12
  }
  const isEndOfDay = hours === 24 && minutes === 0 && seconds === 0
  if ((hours > 23 && !isEndOfDay) || minutes > 59 || seconds > 60) return null
  // A leap second belongs to the minute that it ends.
  return hours * hour + minutes * minute + Math.min(seconds, 59) * 1000
}

/**
 * The milliseconds by which the text says that it is ahead of UTC, and the text without that.
 * An impossible offset is `NaN`, which makes the date invalid.
 */
function takeOffset(text: string): { offset: number | undefined; rest: string } {
  const name = text.match(zoneNamePattern)?.[0]
  const unnamed = text.replace(zoneNamePattern, ' ')
  const rest = unnamed.replace(offsetPattern, ' ')
  const match = offsetPattern.exec(unnamed)
  if (!match) {
    const offset = name ? (namedOffsets[name.toUpperCase()] ?? 0) * hour : undefined
    return { offset, rest }
  }

  const [, sign, hours, minutes = 0, seconds = 0] = match
  if (Number(hours) > 23 || Number(minutes) > 59) return { offset: NaN, rest }
  const size = Number(hours) * hour + Number(minutes) * minute + Number(seconds) * 1000
  return { offset: sign === '-' ? -size : size, rest }
}
