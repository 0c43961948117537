// `mapDispatchToProps` becomes an action for each prop.
import { ts } from 'ts-morph'
import { code, type Member } from '../../model'
import { actionOfCreator, actionOfFunction, type ActionBindings } from '../actions'
import { Leave, type Context } from '../Context'
import { toIdentifier } from '../names'
import { asCall } from '../Roles'
import { bare, isFn, keyOf, soleResult, valueOf, type Fn } from '../syntax'
import { commentsOf, definitionOf, type Argument, type MappedProps } from './mapState'

export function convertMapDispatch(
  context: Context,
  given: Argument,
  bindings: ActionBindings,
): Omit<MappedProps, 'parameter'> {
  const { literal, dispatch } = creatorsOf(context, definitionOf(context, given))
  const parts = literal.properties.map((property) => {
    const key = keyOf(property)
    const value = valueOf(property)
    if (!key || !value) throw notListed(property)
    const member = actionOf(
      context,
      ts.isMethodDeclaration(value) ? value : bare(value),
      key,
      dispatch,
    )
    const local = bindings.add(member, toIdentifier(key))
    const name = property.name!.getText()
    return {
      member,
      prop: code`${commentsOf(property)}${name === local ? name : `${name}: ${local}`}`,
    }
  })
  return { members: parts.map(({ member }) => member), props: parts.map(({ prop }) => prop) }
}

/** The object of props, and the `dispatch` parameter if each of them calls it by hand. */
function creatorsOf(
  context: Context,
  node: ts.Node,
): { literal: ts.ObjectLiteralExpression; dispatch?: ts.Node } {
  if (ts.isObjectLiteralExpression(node)) return { literal: node }
  const result = isFn(node) && node.parameters.length === 1 ? soleResult(node) : undefined
  if (result && ts.isObjectLiteralExpression(result))
    return { literal: result, dispatch: (node as Fn).parameters[0] }
  const call = asCall(result)
  const isBound =
    call &&
    context.symbols.isExport(call.expression, /^(redux|@reduxjs\/toolkit)$/, 'bindActionCreators')
  const creators = isBound && call.arguments[0] ? bare(call.arguments[0]) : undefined
  if (creators && ts.isObjectLiteralExpression(creators)) return { literal: creators }
  throw notListed(node)
}

function actionOf(
  context: Context,
  value: Argument,
  key: string,
  dispatch: ts.Node | undefined,
): Member {
  if (!isFn(value)) {
    if (dispatch) throw notListed(value)
    return actionOfCreator(context, value, true)
  }
  const result = soleResult(value) ?? soleStatement(value)
  if (!dispatch && soleResult(value)) return actionOfFunction(context, value, result!, key)
  const call = asCall(result)
  const isDispatch =
    call?.arguments.length === 1 &&
    dispatch &&
    context.symbols.declarationOf(call.expression) === dispatch
  if (!isDispatch) throw notListed(value)
  return actionOfFunction(context, value, bare(call.arguments[0]!), key)
}

function soleStatement({ body }: Fn): ts.Expression | undefined {
  const [only, ...more] = body && ts.isBlock(body) ? body.statements : []
  return only && more.length === 0 && ts.isExpressionStatement(only) ? only.expression : undefined
}

const notListed = (node: ts.Node): Leave =>
  new Leave(
    node,
    '`mapDispatchToProps` does more than list action creators. Write it as an object of them, and make the rest thunks.',
  )
