import { copy } from './copy'
import { HIDDEN } from '../core/visibleArgs'
import { describe, hideIn } from './describe'
import type { Difference } from './differences'
import type { Call, PortDefinition } from '../core/source'
import type { Values } from '../utils/values'
import { isObject } from '../utils/values'

/** Differences, with those inside a secret field reduced to the field's name. */
export function visibleDifferences(
  port: PortDefinition,
  found: readonly Difference[],
): Difference[] {
  const visible = found.map((difference) => {
    const field = difference.path.split('.')[0]!
    return port.secret.includes(field) ? { path: field, from: HIDDEN, to: HIDDEN } : difference
  })
  return [...new Map(visible.map((difference) => [difference.path, difference])).values()]
}

/** The texts in some states' secret fields and some secret calls' arguments. */
export function secretsIn(
  port: PortDefinition,
  states: readonly Values[],
  calls: readonly Call[],
): string[] {
  const texts = new Set<string>()
  const seen = new Set<unknown>()
  const collect = (value: unknown): void => {
    if (typeof value === 'string' && value) texts.add(value)
    if (!isObject(value) || seen.has(value)) return
    seen.add(value)
    if (Symbol.iterator in value) for (const part of value as Iterable<unknown>) collect(part)
    // Who signed in is no secret, and shows in the state anyway.
    else for (const key in value) if (!/^(e-?mail|user_?name)$/i.test(key)) collect(value[key])
  }
  for (const state of states) for (const name of port.secret) collect(state[name])
  for (const { action, args } of calls) if (port.secret.includes(action)) collect(args)
  return [...texts]
}

/** A copy in which the secrets are hidden wherever else they turn up, such as in a message. */
export function scrub<Value>(value: Value, secrets: readonly string[]): Value {
  if (!secrets.length) return value
  return copy(value, (part) => {
    // An error or a class instance may hold a whole request, so only its description is kept.
    if (isObject(part)) return describe(part, secrets)
    return typeof part === 'string' ? hideIn(part, secrets) : part
  })
}
