import { isObject } from '../../utils/values'

/** What tells a list's entry from the others, on either side: its `id`, or else its content. */
export function entryKey(entry: unknown): unknown {
  if (!isObject(entry))
    return typeof entry === 'function' ? entry : `${typeof entry} ${String(entry)}`
  if (hasId(entry)) return `id ${String(entry.id)}`
  try {
    return JSON.stringify(entry, spell)
  } catch {
    // It has a cycle, or is nested too deep.
    return entry
  }
}

export const hasId = (entry: unknown): boolean =>
  isObject(entry) && (typeof entry.id === 'string' || typeof entry.id === 'number')

function spell(_: string, part: unknown): unknown {
  if (part instanceof Map || part instanceof Set) return [...part]
  return typeof part === 'bigint' ? String(part) : part
}
