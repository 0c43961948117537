const day = 86_400_000
const weekdays = ['Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat']

/**
 * The instant at which a zone's clocks show a time, which is given as if it were in UTC. As in
 * `Temporal`, a time that the clocks skip moves forward, and one that they repeat is the earlier.
 */
export function fromWallTime(wallTime: number, timeZone: string | undefined): number {
  const clock = new Intl.DateTimeFormat('en-US', {
    timeZone,
    weekday: 'short',
    hour: 'numeric',
    minute: 'numeric',
    second: 'numeric',
    hour12: false,
  })
  // No offset is as much as a day, so these two lie on either side of any change nearby.
  const offsets = [offsetAt(wallTime - day, clock), offsetAt(wallTime + day, clock)] as const
  const fitting = offsets.find((offset) => offsetAt(wallTime - offset, clock) === offset)
  return wallTime - (fitting ?? offsets[0])
}

/** How far the clock is ahead of UTC. Its text is read, as Hermes may lack `formatToParts`. */
function offsetAt(instant: number, clock: Intl.DateTimeFormat): number {
  const date = new Date(instant)
  if (Number.isNaN(date.getTime())) return NaN
  const text = clock.format(date)
  const [hours = 0, minutes = 0, seconds = 0] = text.match(/\d+/g)?.map(Number) ?? []
  const shown = new Date(instant)
  // Some runtimes call the first hour of the day 24.
  shown.setUTCHours(hours % 24, minutes, seconds)

  // The weekday tells which side of midnight the clock is on, in any calendar or era.
  const weekday = weekdays.findIndex((name) => text.includes(name))
  const daysAhead = ((weekday - date.getUTCDay() + 8) % 7) - 1
  return shown.getTime() + daysAhead * day - instant
}
