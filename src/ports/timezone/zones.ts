import { PortError } from '../../core'

/** The runtime's own name for a zone. Two spellings of one zone give the same name. */
export function resolveZone(zone: unknown): string | undefined {
  if (typeof zone !== 'string') return undefined
  try {
    return new Intl.DateTimeFormat('en', { timeZone: zone }).resolvedOptions().timeZone
  } catch {
    return undefined
  }
}

/** A device that cannot tell its zone reports none, or one that `Intl` refuses: `Etc/Unknown`. */
export function deviceZone(): string {
  const { timeZone } = new Intl.DateTimeFormat().resolvedOptions()
  return resolveZone(timeZone) ? timeZone : 'UTC'
}

export function checkZone(zone: string | null): string | null {
  if (zone === null || resolveZone(zone)) return zone
  throw new PortError(
    'unknown-timezone',
    `${JSON.stringify(zone)} is not a known zone for "preferredTimezone" of the "timezone" port. ` +
      'Use a name from `listTimezones()`, or null for the zone of the device.',
  )
}

/**
 * Every zone that this runtime knows, once each, with UTC first. Runtimes spell some zones
 * differently, so pass the `selected` zone to have its entry spelled the same way.
 */
export function listTimezones(selected?: string | null): string[] {
  if (!Intl.supportedValuesOf) {
    throw new PortError(
      'needs-intl',
      '`listTimezones` needs `Intl.supportedValuesOf`, which this runtime lacks. ' +
        'Load a polyfill for it, or offer your own list of zones.',
    )
  }
  const zones = new Set(['UTC', ...Intl.supportedValuesOf('timeZone')])
  const resolved = resolveZone(selected)
  if (!selected || !resolved || zones.has(selected)) return [...zones]
  zones.add(resolved)
  return [...zones].map((zone) => (zone === resolved ? selected : zone))
}
