import { isObject, isPlain } from './values'

/** Any value as one line of text for a person, cut off at about `limit` characters. */
export function describe(value: unknown, limit = 400): string {
  let left = limit
  const spend = (text: string): string => {
    const kept = text.length > left ? `${text.slice(0, Math.max(left, 20))}…` : text
    left -= text.length + 2
    return kept.length < text.length ? kept : text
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
    if (typeof part === 'string') return spend(JSON.stringify(part))
    if (typeof part === 'function') return spend('function')
    if (!isObject(part) || part instanceof Error) return spend(String(part))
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
    return `${name}{${list(keys, keys.length, (key) => `${spend(key)}: ${show(part[key])}`)}}`
  }

  return visit(value, [])
}

/** A call as it would be written. */
export const describeCall = (action: string, args: readonly unknown[]): string =>
  `${action}(${args.map((arg) => describe(arg)).join(', ')})`
