import { portDefinition } from '../core/definePort'
import { PortError } from '../core/PortError'
import type { PortDefinition } from '../core/source'
import type { Port } from '../core/types'
import { isObject } from '../utils/values'

/** An app's ports, each under its name, as `stateport extract` exports them. */
export type PortsByName = Readonly<Record<string, Port>>

export function definitionsOf(ports: PortsByName): Map<string, PortDefinition> {
  if (!isObject(ports) || Array.isArray(ports)) {
    throw new PortError(
      'invalid-port',
      'expected `ports` to be an object, such as `{ posts: postsPort }`.',
    )
  }
  return new Map(Object.entries(ports).map(([key, port]) => [key, portDefinition(port)]))
}
