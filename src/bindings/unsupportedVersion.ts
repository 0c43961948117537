import { PortError } from '../core/PortError'

/** Peers have no ranges, so that none blocks an install. Each binding checks what it relies on. */
export function unsupportedVersion(caller: string, oldest: string): PortError {
  return new PortError(
    'unsupported-version',
    `\`${caller}\` needs ${oldest} or later, and found an older version. Upgrade it, or use \`fromStore\`.`,
  )
}
