// The checks that the types make, made again for JavaScript users. No message quotes a value,
// because the value may be secret.
import type { PortInfo, Recipe, Values } from './internals'
import { expected, PortError } from './PortError'
import { isObject } from './values'

/** Checks that `given` is an object with no member outside `allowed`. */
export function checkKnown(port: PortInfo, given: unknown, allowed: readonly string[]): Values {
  if (!isObject(given)) expected('value', `an object for the "${port.name}" port`)
  for (const member of Object.keys(given)) {
    if (!allowed.includes(member)) {
      throw new PortError(
        port.derived.includes(member) ? 'derived-field' : 'unknown-member',
        `the "${port.name}" port ${port.derived.includes(member) ? 'derives' : 'does not take'} "${member}". ` +
          `Remove it. Allowed here: ${allowed.join(', ')}.`,
      )
    }
  }
  return given
}

type Named = Pick<Recipe, 'port' | 'name'>

const lacks = (adapter: Named, kind: string, member: string): PortError =>
  new PortError(
    `missing-${kind}`,
    `the ${adapter.name} adapter for the "${adapter.port.name}" port lacks the ${kind} "${member}". Add it.`,
  )

/** Checks that `members` has every action. */
export function checkActions(adapter: Named, members: Values): void {
  for (const member of adapter.port.actions)
    if (typeof members[member] !== 'function') throw lacks(adapter, 'action', member)
}

/** Checks that `given` has every field, and nothing outside `allowed`. */
export function checkFields(adapter: Named, given: unknown, allowed: readonly string[]): Values {
  const { port } = adapter
  const members = checkKnown(port, given, allowed)
  for (const member of port.fields) {
    // A field whose default is `undefined` is optional.
    if (!(member in members) && port.defaults[member] !== undefined)
      throw lacks(adapter, 'field', member)
  }
  return members
}

/** Checks some fields and actions, and leaves out those that are `undefined`. */
export function checkPartial(port: PortInfo, given: unknown): Values {
  const entries = Object.entries(checkKnown(port, given, [...port.fields, ...port.actions]))
  const members = Object.fromEntries(entries.filter(([, value]) => value !== undefined))
  for (const member of port.actions) {
    if (member in members && typeof members[member] !== 'function') {
      throw new PortError(
        'invalid-value',
        `"${member}" is an action of the "${port.name}" port. Give it a function.`,
      )
    }
  }
  return members
}

export const cannotLoad = (adapter: Named): PortError =>
  new PortError(
    'cannot-load',
    `the ${adapter.name} adapter cannot load fields into the "${adapter.port.name}" port. ` +
      'Give it a `load` option (`useLoad` for fromHook).',
  )
