import { PortError } from '../core/PortError'

export function checkKey(reader: string, key: unknown): void {
  if (key && typeof key === 'string') return
  throw new PortError('invalid-option', `${reader} needs the key that the state was stored under.`)
}
