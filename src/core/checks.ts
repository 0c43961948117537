// The checks that the types make, made again for JavaScript users. No message quotes a value,
// because the value may be secret.
import { anyDiffer } from '../utils/equality'
import { isObject, pick, type Functions, type Values } from '../utils/values'
import { PortError } from './PortError'
import type { NamedAdapter, PortDefinition } from './source'

/** The start of a message about an adapter. */
export const adapterLabel = ({ name, port }: NamedAdapter): string =>
  `the ${name} adapter for the "${port.name}" port`

/** Checks that `given` is an object with no member outside `allowed`. */
export function checkKnown(
  port: PortDefinition,
  given: unknown,
  allowed: readonly string[],
): Values {
  if (!isObject(given)) {
    throw new PortError('invalid-value', `expected an object for the "${port.name}" port.`)
  }
  for (const name of Object.keys(given)) checkName(port, name, allowed)
  return given
}

export function checkName(port: PortDefinition, name: string, allowed: readonly string[]): void {
  if (allowed.includes(name)) return
  const isDerived = port.derived.includes(name)
  throw new PortError(
    isDerived ? 'derived-field' : 'unknown-member',
    `the "${port.name}" port ${isDerived ? 'derives' : 'does not take'} "${name}". ` +
      `Remove it. Allowed here: ${allowed.join(', ')}.`,
  )
}

const lacks = (adapter: NamedAdapter, kind: 'action' | 'field', member: string): PortError =>
  new PortError(
    `missing-${kind}`,
    `${adapterLabel(adapter)} lacks the ${kind} "${member}". Add it.`,
  )

/** Checks that `given` has every action, and nothing outside `allowed`. */
export function checkActions(
  adapter: NamedAdapter,
  given: unknown,
  allowed: readonly string[] = adapter.port.actions,
): Functions {
  const members = checkKnown(adapter.port, given, allowed)
  for (const action of adapter.port.actions) {
    if (typeof members[action] !== 'function') throw lacks(adapter, 'action', action)
  }
  return members as Functions
}

/** Checks that `given` has every field, and nothing outside `allowed`. */
export function checkFields(
  adapter: NamedAdapter,
  given: unknown,
  allowed: readonly string[] = adapter.port.fields,
): Values {
  const { port } = adapter
  const members = checkKnown(port, given, allowed)
  for (const field of port.fields) {
    const isOptional = port.defaults[field] === undefined
    if (!isOptional && !(field in members)) throw lacks(adapter, 'field', field)
  }
  return members
}

/**
 * Checks a store's fields and copies them, since some stores change their state object in place.
 * While no field differs, it gives `last` and does neither.
 */
export function copyFields(adapter: NamedAdapter, given: unknown, last?: Values): Values {
  const { fields } = adapter.port
  if (last && isObject(given) && !anyDiffer(fields, last, given)) return last
  return pick(checkFields(adapter, given), fields)
}

/** Checks some members, and leaves out those that are `undefined`. */
export function checkPartial(port: PortDefinition, given: unknown): Values {
  const entries = Object.entries(checkKnown(port, given, Object.keys(port.shape)))
  const defined = entries.filter(([, value]) => value !== undefined)
  for (const [member, value] of defined) {
    if (!port.actions.includes(member) || typeof value === 'function') continue
    throw new PortError(
      'invalid-value',
      `"${member}" is an action of the "${port.name}" port. Give it a function.`,
    )
  }
  return Object.fromEntries(defined)
}

export const cannotLoad = (adapter: NamedAdapter): PortError =>
  new PortError(
    'cannot-load',
    `${adapterLabel(adapter)} cannot load fields. Give it a \`load\` option (\`useLoad\` for fromHook).`,
  )
