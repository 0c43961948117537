import type { PortInfo, Values } from './internals'
import { expected, PortError } from './PortError'
import type { ActionName, Fields, Port } from './types'
import { fromKeys, isObject } from './values'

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
  options?: Partial<Pick<PortInfo, 'derive' | 'check' | 'optional' | 'secret'>>,
): unknown {
  const refuse = (problem: string): never => {
    throw new PortError('invalid-port', `the "${name}" port ${problem}.`)
  }
  if (!name || !isObject(shape)) expected('port', 'a name and a shape')
  const members = Object.keys(shape)
  const actions = members.filter((member) => shape[member] === action)
  const fields = members.filter((member) => shape[member] !== action)
  const defaults = fromKeys(fields, (field) => shape[field])
  const derived = Object.keys(options?.derive?.(defaults) ?? {})
  const secret = options?.secret ?? []

  for (const member of members) {
    if (typeof shape[member] === 'function')
      refuse(`has a function for "${member}". Use \`action\``)
    if (derived.includes(member)) refuse(`both declares and derives "${member}". Rename one`)
  }
  for (const member of secret) {
    if (!members.includes(member)) refuse(`has no member "${member}". Remove it from \`secret\``)
  }

  const signature = `${name} ${members.sort()} ${derived.sort()}`
  try {
    if (process.env.NODE_ENV !== 'production') warnOfClash(name, signature)
  } catch {
    // Without a bundler or Node there is no `process`, and so no development mode.
  }
  return { ...options, name, defaults, fields, actions, derived, secret, signature }
}

function warnOfClash(name: string, signature: string): void {
  // One record for every copy of the package and every hot reload.
  const globals = globalThis as Record<symbol, Map<string, string> | undefined>
  const known = (globals[Symbol.for('stateport.signatures')] ??= new Map<string, string>())
  if ((known.get(name) ?? signature) !== signature) {
    console.warn(`stateport: two ports named "${name}" have different members. Rename one.`)
  }
  known.set(name, signature)
}

export const infoOf = (port: Port): PortInfo =>
  (port as Partial<PortInfo> | undefined)?.signature
    ? (port as unknown as PortInfo)
    : expected('port', 'a port from `definePort`')
