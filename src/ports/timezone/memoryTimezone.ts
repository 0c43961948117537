import { memory, type Adapter, type AdapterOptions } from '../../core'
import { timezonePort, type Timezone, type TimezoneFields } from './port'
import { checkZone } from './zones'

export function memoryTimezone(
  initial?: Partial<TimezoneFields>,
  options?: AdapterOptions,
): Adapter<Timezone, object> {
  checkZone(initial?.preferredTimezone ?? null)
  return memory(
    timezonePort,
    ({ set }) => ({ setPreferredTimezone: (zone) => set({ preferredTimezone: checkZone(zone) }) }),
    { name: 'memoryTimezone', ...options, initial },
  )
}
