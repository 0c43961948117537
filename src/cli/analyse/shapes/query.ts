// `useGetPostQuery(id, { skip })` becomes `usePost(skipped ? skip : id)`.
import { ts } from 'ts-morph'
import { code, packageRef, type Code, type Conversion, type Member } from '../../model'
import type { ApiHook } from '../apis'
import { Leave, type Context } from '../Context'
import { replace } from '../edits'
import { endpointOf, readsThrough, type ResultRead } from '../endpoints'
import { nounOf, toIdentifier } from '../names'
import { bare, descendants, dressed, isConst, isReference, keyOf, lineOf, valueOf } from '../syntax'

const allowed = [
  'data',
  'currentData',
  'error',
  'isLoading',
  'isFetching',
  'isSuccess',
  'isError',
  'refetch',
]
const skip = packageRef('stateport', 'skip')

export function convertQuery(context: Context, call: ts.CallExpression, hook: ApiHook): Conversion {
  const [arg, options] = call.arguments
  if (/\brefetchOnMountOrArgChange\s*:(?!\s*false)/.test(hook.api.options?.getText() ?? '')) {
    throw new Leave(
      call,
      'Its API refetches for each component that mounts, and readers of a port share one request. Drop `refetchOnMountOrArgChange`.',
    )
  }
  const condition = skipConditionOf(options)
  const reads = readsThrough(context, call, allowed)
  reads.filter(({ key }) => key === 'refetch').forEach((read) => checkRefetch(context, read))
  const endpoint = endpointOf(context, call, hook)

  const failure = reads.some(({ key }) => key === 'error') ? endpoint.types?.failure : undefined
  const member: Member = {
    kind: 'query',
    feature: endpoint.feature,
    names: [nounOf(endpoint.name), toIdentifier(endpoint.name)],
    key: endpoint.key,
    detail: failure ? 1 : 0,
    signature:
      endpoint.types &&
      code`(${endpoint.types.parameters}) => ${endpoint.types.result}${failure ? code`, ${failure}` : ''}`,
    options: ['{ keepPrevious: true }'],
    implementation: code`${packageRef('stateport/redux', 'rtkQuery')}(${endpoint.getter})`,
  }
  const given = arg && arg.getText() !== 'undefined' ? argumentOf(context, arg) : []
  const args = condition
    ? code`${operand(condition)} ? ${skip} : ${given.length > 0 ? given : 'undefined'}`
    : given
  const edits = [replace(call, code`${{ type: 'hook', member }}(${args})`)]
  return {
    line: lineOf(call),
    members: [member],
    edits,
    exports: endpoint.exports,
    mayChangeExports: true,
  }
}

function skipConditionOf(options: ts.Expression | undefined): ts.Node | undefined {
  if (!options) return undefined
  const literal = bare(options)
  const properties = ts.isObjectLiteralExpression(literal) ? literal.properties : undefined
  const other = properties?.find((property) => keyOf(property) !== 'skip')
  if (properties && !other) return properties[0] && valueOf(properties[0])
  const what = other && keyOf(other) ? `The option \`${keyOf(other)}\` has` : 'Its options have'
  throw new Leave(
    other ?? options,
    `${what} no equivalent. Pass none but \`skip\`, and pick from the data in the component.`,
  )
}

const operand = (node: ts.Node): string =>
  ts.isConditionalExpression(node) || ts.isArrowFunction(node)
    ? `(${node.getText()})`
    : node.getText()

/** The argument, with `skip` for each `skipToken`. */
function argumentOf(context: Context, arg: ts.Expression): Code {
  const { file, symbols } = context
  const isToken = (node: ts.Expression): boolean =>
    symbols.isExport(node, /^@reduxjs\/toolkit/, 'skipToken')
  const names = descendants(arg, isReference)
  if (names.some((name) => !isToken(name) && mayHoldToken(context, name, isToken))) {
    throw new Leave(
      arg,
      'Its argument may be a `skipToken` that comes from elsewhere. Write `value ?? skipToken` in the call.',
    )
  }
  const parts: Code[number][] = []
  let at = arg.getStart()
  for (const token of names.filter(isToken)) {
    parts.push(file.text.slice(at, token.getStart()), skip)
    at = token.end
  }
  return [...parts, file.text.slice(at, arg.end)]
}

function mayHoldToken(
  { checker, symbols }: Context,
  name: ts.Identifier,
  isToken: (node: ts.Expression) => boolean,
): boolean {
  const whole = ts.findAncestor(
    name,
    (node) =>
      !ts.isPropertyAccessExpression(node.parent) &&
      !(ts.isCallExpression(node.parent) && node.parent.expression === node),
  )!
  const type = checker.getTypeAtLocation(whole)
  if (!(type.flags & ts.TypeFlags.Any)) {
    return (type.isUnion() ? type.types : [type]).some(
      ({ flags }) => flags & ts.TypeFlags.ESSymbolLike,
    )
  }
  const declaration = symbols.declarationOf(name)
  return isConst(declaration) && descendants(declaration.initializer, isReference).some(isToken)
}

/** A port's `refetch` resolves to nothing. */
function checkRefetch({ symbols }: Context, { node }: ResultRead): void {
  const uses = ts.isBindingElement(node) ? symbols.referencesTo(node.name as ts.Identifier) : [node]
  for (const use of uses) {
    if (!ts.isCallExpression(use.parent) || use.parent.expression !== use) continue
    const called = dressed(use.parent).parent
    const user = ts.isAwaitExpression(called) ? called.parent : called
    if (ts.isExpressionStatement(user) || ts.isVoidExpression(user) || ts.isArrowFunction(user))
      continue
    throw new Leave(
      use,
      "The result of `refetch()` is used, and a port's gives none. Read the data from the hook.",
    )
  }
}
