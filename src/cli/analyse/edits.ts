import type { ts } from 'ts-morph'
import type { Code, Edit } from '../model'
import { wholeLines } from '../project/style'

export const replace = (node: ts.Node, code: Code): Edit => ({
  start: node.getStart(),
  end: node.end,
  code,
})

export const insert = (at: number, code: Code): Edit => ({ start: at, end: at, code })

export const remove = (statement: ts.Node, from = statement.getStart()): Edit => ({
  ...wholeLines(statement.getSourceFile().text, from, statement.end),
  code: [],
})

/** Takes one element out of a list, with a comma. */
function removeElement(element: ts.Node, list: ts.NodeArray<ts.Node>): Edit {
  const at = list.indexOf(element)
  const next = list[at + 1]
  if (next) return { start: element.getStart(), end: next.getStart(), code: [] }
  if (at > 0) return { start: list[at - 1]!.end, end: element.end, code: [] }
  return { start: element.getStart(), end: list.end, code: [] }
}

/** The same for several, whose edits must not overlap. */
export function removeElements(elements: readonly ts.Node[], list: ts.NodeArray<ts.Node>): Edit[] {
  const lastKept = list.findLast((element) => !elements.includes(element))
  const inner = elements.filter(({ pos }) => lastKept && pos < lastKept.pos)
  const edits = inner.map((element) => removeElement(element, list))
  if (inner.length === elements.length) return edits
  const rest = lastKept
    ? { start: lastKept.end, end: list.at(-1)!.end }
    : { start: list[0]!.getStart(), end: list.end }
  return [...edits, { ...rest, code: [] }]
}
