import { readFileSync } from 'node:fs'

export const BOM = '\uFEFF'

/** A file's text, with any byte-order mark. Undefined unless it is UTF-8, which alone is safe to rewrite. */
export function readText(path: string): string | undefined {
  const bytes = readFileSync(path)
  try {
    const text = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes)
    // UTF-16 with no mark passes for UTF-8, with a zero beside each letter.
    return /\0.\0/s.test(text.slice(0, 200)) ? undefined : text
  } catch {
    return undefined
  }
}

/** Enough of a file in any common encoding to look for a word in it. */
export const readRoughly = (path: string): string =>
  readFileSync(path, 'latin1').replaceAll('\0', '')
