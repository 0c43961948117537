import type { ReactNode } from 'react'
import { formatTime, useDeviceTimezone, useTimezone } from 'stateport/timezone'
import { useLanguage } from '../shop/ports/language'

export function TimeDisplay({ value }: { value: string }): ReactNode {
  const { preferredTimezone } = useTimezone()
  const deviceTimezone = useDeviceTimezone()
  const { text } = useLanguage()
  const time = formatTime(value, {
    timeZone: preferredTimezone ?? deviceTimezone,
    locale: text.locale,
  })
  return time ? <time dateTime={value}>{time}</time> : <span>{text.invalidDate}</span>
}
