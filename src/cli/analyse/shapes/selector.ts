// `useSelector(selector)` becomes `useLookup(...args)`.
import { ts } from 'ts-morph'
import { code, type Conversion, type Edit } from '../../model'
import { Leave, type Context } from '../Context'
import { remove, replace } from '../edits'
import { startWithComments } from '../Hoister'
import {
  equalityOf,
  lookupOfClosure,
  lookupOfFactory,
  lookupOfNamed,
  type Lookup,
  type Reading,
} from '../lookups'
import { asCall } from '../Roles'
import {
  bare,
  chainOf,
  dressed,
  isConst,
  isFn,
  lineOf,
  ownerName,
  soleDeclarationOf,
  topStatementOf,
} from '../syntax'

export function convertSelector(
  context: Context,
  call: ts.CallExpression,
  takesEquality: boolean,
): Conversion {
  const [given, equality] = call.arguments
  if (!given || call.arguments.some(ts.isSpreadElement)) throw chosenAtRunTime(call)
  const holder = dressed(call).parent
  const reading: Reading = {
    owner: ownerName(call),
    result: context.checker.getTypeAtLocation(call),
    name:
      ts.isVariableDeclaration(holder) && ts.isIdentifier(holder.name)
        ? holder.name.text
        : undefined,
    options: takesEquality ? equalityOf(context, equality) : undefined,
  }
  const edits: Edit[] = []
  const { member, args } = lookupOf(context, bare(given), reading, edits)
  edits.push(replace(call, code`${{ type: 'hook', member }}(${args})`))
  return { line: lineOf(call), members: [member], edits }
}

function lookupOf(
  context: Context,
  selector: ts.Expression,
  reading: Reading,
  edits: Edit[],
  name = '',
): Lookup {
  if (isFn(selector) && selector.parameters.length > 1)
    throw new Leave(
      selector,
      'The selector takes more than the state. Remove its other parameters.',
    )
  if (isFn(selector)) return lookupOfClosure(context, selector, reading)
  const named = lookupOfNamed(context, selector, [], reading)
  if (named) return named
  if (ts.isCallExpression(selector)) {
    return (
      lookupOfMemo(context, selector, reading, name) ??
      lookupOfFactory(context, selector, reading, name)
    )
  }
  const declaration = ts.isIdentifier(selector)
    ? context.symbols.declarationOf(selector)
    : undefined
  if (declaration && topStatementOf(declaration))
    return lookupOfOwn(context, selector as ts.Identifier, reading)

  // A variable that holds the selector, and has no other use, goes with it.
  const local = isConst(declaration) ? soleDeclarationOf(declaration.initializer) : undefined
  if (!local || !ts.isIdentifier(local.declaration.name)) throw chosenAtRunTime(selector)
  if (context.symbols.referencesTo(local.declaration.name).length > 1) {
    throw new Leave(
      selector,
      `\`${selector.getText()}\` has other uses in the component. Give this call a selector of its own.`,
    )
  }
  edits.push(remove(local.statement, startWithComments(local.statement)))
  return lookupOf(context, bare(local.declaration.initializer!), reading, edits, selector.getText())
}

/** A selector that is declared at the top of the component's file moves to the adapter. */
function lookupOfOwn(context: Context, selector: ts.Identifier, reading: Reading): Lookup {
  const declaration = context.symbols.declarationOf(selector)!
  // This also checks that it may move.
  const byName = lookupOfFactory(context, selector, reading, selector.text)
  const value = isConst(declaration) ? bare(declaration.initializer) : declaration
  const hasComment =
    startWithComments(topStatementOf(declaration)!) < topStatementOf(declaration)!.getStart()
  if (hasComment || !((isFn(value) && value.parameters.length < 2) || ts.isCallExpression(value)))
    return byName
  const inlined = isFn(value)
    ? lookupOfClosure(context, value, reading)
    : lookupOfFactory(context, value, reading)
  return { ...inlined, member: { ...inlined.member, names: byName.member.names } }
}

/** `useMemo(() => makeSelector(id), [id])` or `useCallback((state) => …, [id])`. */
function lookupOfMemo(
  context: Context,
  call: ts.CallExpression,
  reading: Reading,
  name: string,
): Lookup | undefined {
  const isReact = (hook: string): boolean =>
    context.symbols.isExport(call.expression, /^react$/, hook)
  if (!isReact('useMemo') && !isReact('useCallback')) {
    if (/^use[A-Z]/.test(chainOf(call.expression)?.at(-1)?.text ?? '')) throw chosenAtRunTime(call)
    return undefined
  }
  const [made, dependencies] = call.arguments
  if (!made || !dependencies || !ts.isArrayLiteralExpression(dependencies))
    throw chosenAtRunTime(call)
  const fn = bare(made)
  let lookup: Lookup
  if (isReact('useCallback')) {
    if (!isFn(fn) && !asCall(fn)) throw chosenAtRunTime(call)
    lookup = lookupOf(context, fn, reading, [], name)
  } else {
    lookup = lookupOfFactory(context, isFn(fn) ? fn.body! : fn, reading, name, !isFn(fn))
  }
  const listed = dependencies.elements.map((element) => /^[^.?![]*/.exec(element.getText())![0])
  const missing = lookup.variables.find((variable) => !listed.includes(variable))
  if (missing) {
    throw new Leave(
      dependencies,
      `The selector keeps the first \`${missing}\` that it saw, and a lookup would follow it. List it in the dependencies.`,
    )
  }
  return lookup
}

const chosenAtRunTime = (node: ts.Node): Leave =>
  new Leave(
    node,
    'The selector is chosen at run time, as from a prop or a context. Use one that is imported, with plain arguments.',
  )
