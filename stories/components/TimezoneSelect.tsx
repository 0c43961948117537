import { useMemo, type ReactNode } from 'react'
import { listTimezones, useTimezone } from 'stateport/timezone'
import { useLanguage } from '../shop/ports/language'
import ui from './ui.module.css'

export function TimezoneSelect(): ReactNode {
  const { preferredTimezone, setPreferredTimezone } = useTimezone()
  const { text } = useLanguage()
  const zones = useMemo(() => listTimezones(preferredTimezone), [preferredTimezone])
  return (
    <label className={ui.field}>
      {text.timezone}
      <select
        value={preferredTimezone ?? ''}
        onChange={({ target }) => setPreferredTimezone(target.value || null)}
      >
        <option value="">{text.deviceZone}</option>
        {zones.map((zone) => (
          <option key={zone}>{zone}</option>
        ))}
      </select>
    </label>
  )
}
