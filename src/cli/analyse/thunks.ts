// What the actions that run as thunks have in common.
import { ts } from 'ts-morph'
import { code, type Code } from '../model'
import type { Context } from './Context'

/** Only a type can promise that the store takes thunks. `hookCall` gives the store or `dispatch`. */
export function takesThunks(
  { app, checker }: Pick<Context, 'app' | 'checker'>,
  hookCall: ts.CallExpression,
): boolean {
  if (!app.isTypeScript) return false
  const given = checker.getTypeAtLocation(hookCall)
  const part = given.getProperty('dispatch')
  return (part ? checker.getTypeOfSymbol(part) : given)
    .getCallSignatures()
    .some(({ parameters: [action] }) => {
      return !!action && checker.getTypeOfSymbol(action).getCallSignatures().length > 0
    })
}

/** An action is for handlers and effects, where a recording or a story expects its calls. */
export function isDuringRender({ symbols }: Context, node: ts.Node, owner?: ts.Node): boolean {
  const isRunAtOnce = ({ parent }: ts.Node): boolean =>
    ts.isCallExpression(parent) &&
    symbols.isExport(parent.expression, /^react$/, 'useMemo', 'useState', 'useReducer')
  return ts.findAncestor(node, (at) => ts.isFunctionLike(at) && !isRunAtOnce(at)) === owner
}

/** The parameters of a thunk, given the types of those that it uses. */
export function thunkParameters(dispatch: Code | undefined, getState: Code | undefined): Code {
  const first = dispatch ? code`dispatch: ${dispatch}` : ['_dispatch: unknown']
  if (getState) return code`${first}, getState: ${getState}`
  return dispatch ? first : []
}
