/** A day of the calendar, or a whole month or year. It is the same in every zone. */
export interface Day {
  unit: 'day' | 'month' | 'year'
  /** Its first midnight in UTC, in milliseconds. */
  start: number
}

const months = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec']

/**
 * Reads a date that has no time. Gives null for a day that does not exist or has two readings.
 * `mayShortenYear` allows a year of two digits, which is otherwise too like a day.
 */
export function readDay(text: string, mayShortenYear: boolean): Day | null {
  const iso = /^(\d{4}|[+-]\d{6})(?:[-/](\d\d?)(?:[-/](\d\d?))?)?$/.exec(text)
  if (iso) return toDay(iso[1], iso[2], iso[3])

  const tokens = text.replace(/(\d)(st|nd|rd|th)\b/gi, '$1').match(/\d+|\p{L}+/gu) ?? []
  const numbers = tokens.filter(isNumber)
  // Words before the date, such as a weekday, do not change it. A later word might be a zone.
  const laterWords = tokens.slice(tokens.findIndex(isNumber)).filter((token) => !isNumber(token))
  if (!laterWords.every((word) => monthOf(word) || isFiller(word))) return null

  // The last one counts, because "mardi" and "martes" are weekdays.
  const month = tokens.map(monthOf).filter(Boolean).pop()
  if (!month) return readNumbers(numbers, mayShortenYear)

  const [first = '', second = ''] = numbers
  if (tokens.length === 2 && first.length === 4) return toDay(first, month)
  if (numbers.length !== 2) return null
  if (first.length === 4) return toDay(first, month, second)
  const year = second.length > 2 ? second : fullYear(second, mayShortenYear)
  return toDay(year, month, first)
}

function readNumbers(numbers: readonly string[], mayShortenYear: boolean): Day | null {
  if (numbers.length !== 3) return null
  const [first = '', second = '', third = ''] = numbers
  if (first.length === 4) return toDay(first, second, third)

  const monthFirst = toDay(fullYear(third, mayShortenYear), first, second)
  // The year is never short here: 25/12/24 could also begin with its year.
  const dayFirst = toDay(fullYear(third, false), second, first)
  const couldSwap = Number(first) <= 12 && Number(second) <= 12 && Number(first) !== Number(second)
  return couldSwap ? null : (monthFirst ?? dayFirst)
}

const isNumber = (token: string): boolean => /^\d/.test(token)

const isFiller = (word: string): boolean =>
  /^(at|of|on)$|^(mon|tue|wed|thu|fri|sat|sun)/i.test(word)

/** From 1 to 12, or 0 for another word. Three letters decide, so "Sept" and "Juli" count. */
function monthOf(word: string): number {
  // Other months in Finnish, Manx and Duala, which only begin like March and May.
  if (/^(marras|mayrnt|mayés)/i.test(word)) return 0
  return months.indexOf(word.slice(0, 3).toLowerCase()) + 1
}

function fullYear(digits: string, mayBeShort: boolean): number | undefined {
  const year = Number(digits)
  if (digits.length === 4) return year
  if (digits.length !== 2 || !mayBeShort) return undefined
  // The centuries are RFC 2822's.
  return year < 50 ? 2000 + year : 1900 + year
}

type Part = string | number | undefined

function toDay(year: Part, month?: Part, day?: Part): Day | null {
  const monthIndex = Number(month ?? 1) - 1
  const dayOfMonth = Number(day ?? 1)
  const date = new Date(0)
  // `Date.UTC` would move the years 0 to 99 into the 1900s.
  date.setUTCFullYear(Number(year), monthIndex, dayOfMonth)
  // `Date` turns 30 February into a day in March.
  if (date.getUTCMonth() !== monthIndex || date.getUTCDate() !== dayOfMonth) return null

  const start = date.getTime()
  if (day !== undefined) return { unit: 'day', start }
  return { unit: month === undefined ? 'year' : 'month', start }
}
