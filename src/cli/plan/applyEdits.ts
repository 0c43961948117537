export interface TextEdit {
  start: number
  end: number
  text: string
}

/** Insertions at one place keep their order. One that falls inside a replaced range is dropped. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  const sorted = [...edits].sort((a, b) => a.start - b.start || a.end - b.end)
  let result = ''
  let at = 0
  for (const edit of sorted) {
    const isDeletion = edit.text === ''
    if (edit.start < at && !isDeletion) continue
    result += text.slice(at, edit.start) + edit.text
    at = Math.max(at, edit.end)
  }
  return result + text.slice(at)
}
