import { HIDDEN } from '../core/visibleArgs'
import { isObject, isPlain } from '../utils/values'

/** A text with the secrets in it hidden. A very short one would match inside unrelated words. */
export const hideIn = (text: string, secrets: readonly string[]): string =>
  [...secrets]
    .sort((a, b) => b.length - a.length)
    .reduce(
      (shown, secret) =>
        secret.length > 3 || shown === secret ? shown.replaceAll(secret, HIDDEN) : shown,
      text,
    )

/** Any value as one line of text for a person, cut off at about 400 characters. */
export function describe(value: unknown, secrets: readonly string[]): string {
  let left = 400
  const spend = (text: string): string => {
    const room = Math.max(left, 20)
    left -= text.length + 2
    return text.length > room ? `${text.slice(0, room)}…` : text
  }

  function list<Part>(parts: Iterable<Part>, size: number, show: (part: Part) => string): string {
    const shown: string[] = []
    left -= 2
    for (const part of parts) {
      if (left <= 0) break
      shown.push(show(part))
    }
    return [...shown, ...(shown.length < size ? [`… ${size - shown.length} more`] : [])].join(', ')
  }

  function visit(part: unknown, parents: unknown[]): string {
    if (typeof part === 'string') return spend(JSON.stringify(hideIn(part, secrets)))
    if (typeof part === 'function') return spend('function')
    if (!isObject(part) || part instanceof Error) return spend(hideIn(String(part), secrets))
    if (parents.includes(part)) return spend('(cycle)')
    if (part instanceof Date) return spend(`Date(${part.toJSON()})`)
    const show = (child: unknown): string => visit(child, [...parents, part])
    if (Array.isArray(part)) return `[${list(part, part.length, show)}]`
    if (part instanceof Set) return `Set {${list(part, part.size, show)}}`
    if (part instanceof Map) {
      return `Map {${list(part, part.size, ([key, entry]) => `${show(key)} => ${show(entry)}`)}}`
    }
    const keys = Object.keys(part)
    const name = isPlain(part) ? '' : `${(part as object).constructor?.name} `
    return `${name}{${list(keys, keys.length, (key) => `${spend(hideIn(key, secrets))}: ${show(part[key])}`)}}`
  }

  return visit(value, [])
}

/** A call as it would be written. */
export const describeCall = (
  action: string,
  args: readonly unknown[],
  secrets: readonly string[],
): string => `${action}(${args.map((arg) => describe(arg, secrets)).join(', ')})`
