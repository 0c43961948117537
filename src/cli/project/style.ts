/** How a file is written, so that what is added to it looks the same. */
export interface Style {
  quote: string
  semicolon: string
  indent: string
  newline: string
}

export function styleOf(text: string): Style {
  const firstImport = /(?:from|import) (['"])[^\n]*\1(;?)/.exec(text)
  const indent = /^(\t| {2,})[^\s*]/m.exec(text)?.[1] ?? '  '
  return {
    quote: firstImport?.[1] ?? "'",
    semicolon: firstImport?.[2] ?? '',
    indent: indent.length > 4 ? '  ' : indent,
    newline: text.includes('\r\n') ? '\r\n' : '\n',
  }
}

/** A string literal, whatever the text holds. */
export function quoted(text: string, { quote }: Style): string {
  const escaped = JSON.stringify(text)
  return quote === '"'
    ? escaped
    : `'${escaped.slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}'`
}

export const lineStart = (text: string, at: number): number =>
  at === 0 ? 0 : text.lastIndexOf('\n', at - 1) + 1

/** The white space that begins the line of a position. */
export const indentAt = (text: string, at: number): string =>
  /^[ \t]*/.exec(text.slice(lineStart(text, at), at + 1))![0]

/** The range to delete for some code: its whole lines, if it is alone on them. */
export function wholeLines(
  text: string,
  start: number,
  end: number,
): { start: number; end: number } {
  const before = text.slice(lineStart(text, start), start)
  const after = /^[ \t]*(\r?\n|$)/.exec(text.slice(end, end + 200))
  if (before.trim() || !after) return { start, end }
  const range = { start: start - before.length, end: end + after[0].length }
  // It must not leave two blank lines, or one at the top of a block.
  const blankAfter = /^\r?\n/.exec(text.slice(range.end, range.end + 2))?.[0] ?? ''
  const isAfterGap = /(^|\n\r?\n|\{\r?\n)$/.test(
    text.slice(Math.max(0, range.start - 4), range.start),
  )
  return isAfterGap ? { ...range, end: range.end + blankAfter.length } : range
}
