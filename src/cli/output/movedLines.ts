import { diffLines } from 'diff'
import type { Change, FileReport } from '../plan/plan'

/** The reports, with the line numbers that the files have once the changes are written. */
export function withMovedLines(
  reports: readonly FileReport[],
  changes: readonly Change[],
): FileReport[] {
  const byPath = new Map(changes.map((change) => [change.path, change]))
  return reports.map((report) => {
    const change = byPath.get(report.path)
    if (!change || report.left.length === 0) return report
    const lines = newLines(change)
    const left = report.left.map(({ line, reason }) => ({ line: lines[line - 1] ?? line, reason }))
    return { ...report, left }
  })
}

/** Where each old line is now. One that was replaced is where its replacement starts. */
function newLines({ before = '', after }: Change): number[] {
  const lines: number[] = []
  let next = 1
  for (const { added, removed, count } of diffLines(before, after, { ignoreWhitespace: true })) {
    for (let at = 0; at < count; at++) {
      if (!added) lines.push(next)
      if (!removed) next++
    }
  }
  return lines
}
