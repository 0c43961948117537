import { isObject, pick, type Values } from '../utils/values'
import { PortError } from './PortError'
import type { PortDefinition } from './source'
import type { ActionName, Fields, Port } from './types'

export type ActionMarker = symbol & { readonly '~action': true }

/** Marks a function in the shape given to `definePort`. */
export const action = Symbol.for('stateport.action') as ActionMarker

/** Mirrors an interface: a default for each field, and `action` for each function. */
export type Shape<Members> = {
  [Name in keyof Required<Members>]: Name extends ActionName<Members> ? ActionMarker : Members[Name]
}

export interface PortOptions<Members, Derived> {
  /** Computes the derived fields. It must be pure, and work on the defaults. Default: none. */
  derive?: (fields: Fields<Members>) => Derived
  /** Throws to refuse fields that are being loaded, so they change nothing. Default: none. */
  check?: (fields: Fields<Members>) => void
  /** With no provider, read the defaults instead of throwing. Default: `false`. */
  optional?: boolean
  /** Fields and actions to keep out of snapshots, reports and panels. Default: none. */
  secret?: readonly (keyof Members & string)[]
}

/**
 * Declares an interface that components can depend on and adapters can implement. Give the interface
 * as the first type argument, and the type of the derived fields, if any, as the second.
 */
export function definePort<Members extends object = never, Derived extends object = object>(
  name: string,
  shape: NoInfer<Shape<Members>>,
  ...options: keyof Derived extends never
    ? [options?: NoInfer<Omit<PortOptions<Members, Derived>, 'derive'>>]
    : [options: NoInfer<PortOptions<Members, Derived> & { derive: unknown }>]
): Port<Members, Derived>
export function definePort(
  name: string,
  shape: Values,
  options?: Partial<Pick<PortDefinition, 'derive' | 'check' | 'optional' | 'secret'>>,
): unknown {
  if (!name || !isObject(shape)) throw new PortError('invalid-port', 'expected a name and a shape.')
  const members = Object.keys(shape).sort()
  const actions = Object.keys(shape).filter((member) => shape[member] === action)
  const fields = Object.keys(shape).filter((member) => shape[member] !== action)
  const defaults = pick(shape, fields)
  const derived = Object.keys(options?.derive?.(defaults) ?? {}).sort()
  const secret = options?.secret ?? []
  const signature = `${name} ${members.join()} ${derived.join()}`
  const port = { ...options, name, defaults, fields, actions, derived, secret, signature }
  checkShape(port, members)
  try {
    if (process.env.NODE_ENV !== 'production') warnOfClash(port)
  } catch {
    // Without a bundler or Node there is no `process`, and so no development mode.
  }
  return port
}

function checkShape({ name, defaults, derived, secret }: PortDefinition, members: string[]): void {
  const refuse = (problem: string): never => {
    throw new PortError('invalid-port', `the "${name}" port ${problem}.`)
  }
  for (const [field, value] of Object.entries(defaults)) {
    if (typeof value === 'function') refuse(`has a function for "${field}". Use \`action\``)
  }
  for (const field of derived) {
    if (members.includes(field)) refuse(`both declares and derives "${field}". Rename one`)
  }
  for (const member of secret) {
    if (!members.includes(member)) refuse(`has no member "${member}". Remove it from \`secret\``)
  }
}

function warnOfClash({ name, signature }: PortDefinition): void {
  // One record for every copy of the package and every hot reload.
  const globals = globalThis as Record<symbol, Map<string, string> | undefined>
  const key = Symbol.for('stateport.signatures')
  const known = globals[key] ?? new Map<string, string>()
  if (known.has(name) && known.get(name) !== signature) {
    console.warn(`stateport: two ports named "${name}" have different members. Rename one.`)
  }
  globals[key] = known.set(name, signature)
}

export function portDefinition(port: Port): PortDefinition {
  const definition = port as unknown as PortDefinition | undefined
  if (definition?.signature) return definition
  throw new PortError('invalid-port', 'expected a port from `definePort`.')
}
