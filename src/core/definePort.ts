import { isObject, pick, type Values } from '../utils/values'
import { kindOf, type ActionMarker, type MemberKind } from './members'
import { PortError } from './PortError'
import type { PortDefinition } from './source'
import type { Action, ActionName, AnyFunction, Fields, Port } from './types'

/** The interface that a shape describes. Bare `action` stands for one with no arguments. */
export type Described<Given> = {
  -readonly [Name in keyof Given]: unknown extends Given[Name]
    ? Given[Name]
    : Given[Name] extends ActionMarker
      ? () => void
      : Given[Name] extends Action<infer Signature>
        ? Signature
        : Given[Name]
}

/** Refuses a function where a marker belongs. */
type Markers<Given> = {
  [Name in keyof Given]: unknown extends Given[Name]
    ? unknown
    : Given[Name] extends ActionMarker
      ? unknown
      : Given[Name] extends AnyFunction
        ? ActionMarker
        : unknown
}

/** Mirrors an interface: a default for each field, and a marker for each other member. */
export type Shape<Members> = {
  [Name in keyof Required<Members>]: Name extends ActionName<Members>
    ? ActionMarker | Action<Extract<Required<Members>[Name], AnyFunction>>
    : Members[Name]
}

export interface PortOptions<Members, Derived> {
  /** Computes the derived fields. It must be pure, and work on the defaults. Default: none. */
  derive?: (fields: Fields<Members>) => Derived
  /** Throws to refuse fields that are being loaded, so they change nothing. Default: none. */
  check?: (fields: Fields<Members>) => void
  /** With no provider, read the defaults instead of throwing. Default: `false`. */
  optional?: boolean
  /** Members to keep out of snapshots, reports and panels. Default: none. */
  secret?: readonly (keyof Members & string)[]
}

/**
 * Declares an interface that components can depend on and adapters can implement. The shape is the
 * interface: a default for each field, and `action`, `lookup` or `query` for each other member.
 */
// It has three type parameters, so that a call with one or two can only mean the next form.
export function definePort<Name extends string, Given extends object, Derived extends object>(
  name: Name,
  shape: Given & NoInfer<Markers<Given>>,
  options?: PortOptions<NoInfer<Described<Given>>, Derived>,
): Port<Described<Given>, Derived>
/** Declares a port for an interface that exists. The type of the derived fields, if any, is second. */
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
  const members = Object.keys(shape)
  const ofKind = (...kinds: MemberKind[]): string[] =>
    members.filter((member) => kinds.includes(kindOf(shape[member])))
  const fields = ofKind('field')
  const reads = ofKind('lookup', 'query').sort()
  const defaults = pick(shape, fields)
  const derived = Object.keys(options?.derive?.(defaults) ?? {}).sort()
  const port: PortDefinition = {
    ...options,
    name,
    shape,
    defaults,
    fields,
    actions: ofKind('action'),
    derived,
    reads,
    createReads: (shape[reads[0]!] as Pick<PortDefinition, 'createReads'> | undefined)?.createReads,
    secret: options?.secret ?? [],
    signature: [name, members.sort(), derived, reads].join(' '),
  }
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
    if (typeof value === 'function')
      refuse(`has a function for "${field}". Use \`action\`, \`lookup()\` or \`query()\``)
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
