// react-redux's `<Provider>` gets a `<PortProvider>` inside.
import { ts } from 'ts-morph'
import { code, packageRef, type Conversion, type Edit } from '../../model'
import { Leave, type Context } from '../Context'
import { insert } from '../edits'
import { descendants, isReference, keyOf, lineOf, valueOf } from '../syntax'
import { wrapChildren } from '../wrapChildren'
import { recorderTags } from './recorder'

const PortProvider = packageRef('stateport', 'PortProvider')
const adapters = { type: 'adapters' } as const
const providerTags = {
  open: code`<${PortProvider} adapters={${adapters}}>`,
  close: code`</${PortProvider}>`,
}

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
  if (/\bcontext\s*[=:]/.test((isCreated ? parent.arguments[1] : parent)?.getText() ?? ''))
    return undefined
  const provided = findAdapters(context, whole)
  if (provided) return addRecorder(context, provided)
  const edits = isJsxTag
    ? wrapChildren(context, parent.parent, [providerTags, ...recorderTags(context)])
    : isCreated
      ? wrapArguments(parent)
      : undefined
  if (edits) return { line: lineOf(tag), members: [], edits }
  throw new Leave(
    tag,
    'No `<PortProvider>` can be put inside this `Provider`. Write it as an element with children.',
  )
}

/** For a provider that an earlier run has given its ports. */
function addRecorder(context: Context, adapters: ts.Node): Conversion | undefined {
  const element = ts.findAncestor(adapters, ts.isJsxOpeningElement)?.parent
  const tags = recorderTags(context)
  const edits = element && tags.length > 0 && wrapChildren(context, element, tags)
  return edits ? { line: lineOf(adapters), members: [], edits } : undefined
}

function findAdapters({ symbols, app }: Context, element: ts.Node): ts.Node | undefined {
  return descendants(element, isReference).find((name) => {
    const home = symbols.originOf(name)?.declaration?.getSourceFile().fileName
    return home?.replace(/\.[jt]s$/, '') === `${app.out}/redux`
  })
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
