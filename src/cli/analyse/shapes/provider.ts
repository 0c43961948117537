// react-redux's `<Provider>` gets a `<PortProvider>` inside.
import { ts } from 'ts-morph'
import { code, packageRef, type Conversion, type Edit } from '../../model'
import { indentAt } from '../../project/style'
import { Leave, type Context } from '../Context'
import { insert } from '../edits'
import { descendants, isReference, keyOf, lineOf, valueOf } from '../syntax'

const PortProvider = packageRef('stateport', 'PortProvider')
const adapters = { type: 'adapters' } as const

/** Undefined when there is nothing to do. */
export function convertProvider(context: Context, tag: ts.Expression): Conversion | undefined {
  const { parent } = tag
  if (ts.isJsxClosingElement(parent)) return undefined
  const isJsxTag = ts.isJsxOpeningElement(parent)
  const isCreated =
    ts.isCallExpression(parent) &&
    parent.arguments[0] === tag &&
    context.symbols.isExport(parent.expression, /^react$/, 'createElement')
  const whole = isJsxTag ? parent.parent : parent
  // One with a context of its own serves other hooks than those that are converted.
  if (
    /\bcontext\s*[=:]/.test((isCreated ? parent.arguments[1] : parent)?.getText() ?? '') ||
    hasPorts(context, whole)
  )
    return undefined
  const edits = isJsxTag
    ? wrapChildren(context, parent.parent)
    : isCreated
      ? wrapArguments(parent)
      : undefined
  if (edits) return { line: lineOf(tag), members: [], edits }
  throw new Leave(
    tag,
    'No `<PortProvider>` can be put inside this `Provider`. Write it as an element with children.',
  )
}

function hasPorts({ symbols, app }: Context, element: ts.Node): boolean {
  return descendants(element, isReference).some((name) => {
    const home = symbols.originOf(name)?.declaration?.getSourceFile().fileName
    return home?.replace(/\.[jt]s$/, '') === `${app.out}/redux`
  })
}

function wrapChildren({ file, style }: Context, element: ts.JsxElement): Edit[] | undefined {
  const children = element.children.filter(
    (child) => !ts.isJsxText(child) || !child.containsOnlyTriviaWhiteSpaces,
  )
  if (children.length === 0) return undefined
  const [start, end] = [element.openingElement.end, element.closingElement.getStart()]
  const open = code`<${PortProvider} adapters={${adapters}}>`
  const close = code`</${PortProvider}>`
  const inside = file.text.slice(start, end)
  if (!/^\s*\n[^]*\n\s*$/.test(inside)) return [insert(start, open), insert(end, close)]

  const lineBreak = style.newline + indentAt(file.text, element.getStart()) + style.indent
  const last = start + inside.trimEnd().length
  // A line that begins inside a string is part of its value.
  const strings = descendants(
    element,
    (node): node is ts.Node => ts.isStringLiteralLike(node) || ts.isTemplateExpression(node),
  )
  const lines = [...inside.trimEnd().matchAll(/\n(?=[ \t]*\S)/g)]
    .map(({ index }) => start + index + 1)
    .filter((at) => !strings.some((string) => string.getStart() < at && at < string.end))
  return [
    insert(start, code`${lineBreak}${open}`),
    ...lines.map((at) => insert(at, [style.indent])),
    insert(last, code`${lineBreak}${close}`),
  ]
}

function wrapArguments(call: ts.CallExpression): Edit[] | undefined {
  const [, props, ...listed] = call.arguments
  const property =
    props && ts.isObjectLiteralExpression(props)
      ? props.properties.find((one) => keyOf(one) === 'children')
      : undefined
  const children =
    listed.length > 0 ? listed : [property && valueOf(property)].flatMap((child) => child ?? [])
  if (children.length === 0) return undefined
  const key = listed.length === 0 && ts.isShorthandPropertyAssignment(property!) ? 'children: ' : ''
  const opening = code`${key}${call.expression.getText()}(${PortProvider}, { adapters: ${adapters} }, `
  return [insert(children[0]!.getStart(), opening), insert(children.at(-1)!.end, [')'])]
}
