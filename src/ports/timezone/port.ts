import { action, definePort, type Fields, type Port } from '../../core'
import { checkZone } from './zones'

export interface Timezone {
  /** An IANA name such as `'Australia/Melbourne'`, or null for the device's zone. */
  preferredTimezone: string | null
  /** Throws on an unknown zone, and changes nothing. */
  setPreferredTimezone: (zone: string | null) => void
}

export type TimezoneFields = Fields<Timezone>

export const timezoneDefaults: TimezoneFields = { preferredTimezone: null }

/** Optional: with no provider, components read the device's zone. */
export const timezonePort: Port<Timezone, object> = /* @__PURE__ */ definePort<Timezone>(
  'timezone',
  { ...timezoneDefaults, setPreferredTimezone: action },
  { optional: true, check: ({ preferredTimezone }) => void checkZone(preferredTimezone) },
)
