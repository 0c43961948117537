import { ts } from 'ts-morph'
import { code, type Code, type Edit } from '../model'
import { indentAt } from '../project/style'
import type { Context } from './Context'
import { insert } from './edits'
import { descendants } from './syntax'

export interface Tags {
  open: Code
  close: Code
}

/** Puts elements around an element's children, outermost first. Undefined when it has none. */
export function wrapChildren(
  { file, style }: Context,
  element: ts.JsxElement,
  wrappers: Tags[],
): Edit[] | undefined {
  const children = element.children.filter(
    (child) => !ts.isJsxText(child) || !child.containsOnlyTriviaWhiteSpaces,
  )
  if (children.length === 0) return undefined
  const [start, end] = [element.openingElement.end, element.closingElement.getStart()]
  const inside = file.text.slice(start, end)
  const hasOwnLines = /^\s*\n[^]*\n\s*$/.test(inside)
  const lineBreak = (depth: number): string =>
    hasOwnLines
      ? style.newline + indentAt(file.text, element.getStart()) + style.indent.repeat(depth + 1)
      : ''
  const opening = wrappers.flatMap(({ open }, depth) => code`${lineBreak(depth)}${open}`)
  const closing = wrappers
    .map(({ close }, depth) => code`${lineBreak(depth)}${close}`)
    .reverse()
    .flat()
  if (!hasOwnLines) return [insert(start, opening), insert(end, closing)]

  // A line that begins inside a string is part of its value.
  const strings = descendants(
    element,
    (node): node is ts.Node => ts.isStringLiteralLike(node) || ts.isTemplateExpression(node),
  )
  const lines = [...inside.trimEnd().matchAll(/\n(?=[ \t]*\S)/g)]
    .map(({ index }) => start + index + 1)
    .filter((at) => !strings.some((string) => string.getStart() < at && at < string.end))
  return [
    insert(start, opening),
    ...lines.map((at) => insert(at, [style.indent.repeat(wrappers.length)])),
    insert(start + inside.trimEnd().length, closing),
  ]
}
