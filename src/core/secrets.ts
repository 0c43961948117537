import { copy } from './copy'
import type { Difference } from './differences'
import type { Call, PortInfo, Values } from './internals'
import { isObject } from './values'

export const HIDDEN = '[hidden]'

/** A call's arguments, as they may be shown. */
export const visibleArgs = (port: PortInfo, { action, args }: Call): unknown[] =>
  port.secret.includes(action) ? args.map(() => HIDDEN) : args

/** Differences, with those inside a secret field reduced to the field's name. */
export function visibleDifferences(port: PortInfo, found: readonly Difference[]): Difference[] {
  const visible = found.map((difference) => {
    const field = difference.path.split('.')[0]!
    return port.secret.includes(field) ? { path: field, from: HIDDEN, to: HIDDEN } : difference
  })
  return [...new Map(visible.map((difference) => [difference.path, difference])).values()]
}

/** The texts in some states' secret fields and some secret calls' arguments. */
export function secretsIn(
  port: PortInfo,
  states: readonly Values[],
  calls: readonly Call[],
): string[] {
  const texts = new Set<string>()
  const seen = new Set<unknown>()
  const collect = (value: unknown): void => {
    if (typeof value === 'string' && value) texts.add(value)
    if (!isObject(value) || seen.has(value)) return
    seen.add(value)
    const isIterable = Symbol.iterator in value
    for (const part of isIterable ? (value as Iterable<unknown>) : Object.values(value))
      collect(part)
  }
  for (const state of states) for (const name of port.secret) collect(state[name])
  for (const { action, args } of calls) if (port.secret.includes(action)) collect(args)
  return [...texts]
}

/** A copy in which the secrets are hidden wherever else they turn up, such as in a message. */
export function scrub<Value>(value: Value, secrets: readonly string[]): Value {
  if (!secrets.length) return value
  const longestFirst = [...secrets].sort((a, b) => b.length - a.length)
  const hide = (part: unknown): unknown => {
    // An error or a class instance may hold a whole request, so only its description is kept.
    if (isObject(part))
      return hide(part instanceof Error ? String(part) : Object.prototype.toString.call(part))
    if (typeof part !== 'string') return part
    // A very short secret would match inside unrelated words.
    return longestFirst.reduce(
      (text, secret) =>
        secret.length > 3 || text === secret ? text.replaceAll(secret, HIDDEN) : text,
      part,
    )
  }
  return copy(value, hide)
}
