// `const play = useActionCreator(Actions.play)`, with an app's own hook, becomes `const { play } = useActions()`.
import { ts } from 'ts-morph'
import { code, type Conversion, type Member } from '../../model'
import { actionOfCreator } from '../actions'
import { Leave, type Context } from '../Context'
import { replace } from '../edits'
import { dressed, lineOf, soleDeclarationOf } from '../syntax'

export function convertBoundAction(context: Context, call: ts.CallExpression): Conversion {
  if (!call.arguments[0]) throw new Leave(call, 'It is given no action creator. Pass one.')
  const [signature] = context.checker.getTypeAtLocation(call).getCallSignatures()
  const hasResult = !!signature && !(signature.getReturnType().flags & ts.TypeFlags.Void)
  return takeAction(call, actionOfCreator(context, call.arguments[0], hasResult))
}

/** Puts an action in the place of a hook call that gave a function for it. */
export function takeAction(
  call: ts.CallExpression,
  member: Member,
  name = nameOf(call),
): Conversion {
  const actions = code`${{ type: 'useActions', member }}()`
  const edit = name
    ? replace(call.parent, code`{ ${{ type: 'binding', member, local: name }} } = ${actions}`)
    : replace(call, code`${actions}.${{ type: 'name', member }}`)
  return { line: lineOf(call), members: [member], edits: [edit] }
}

function nameOf(call: ts.CallExpression): string | undefined {
  const declaration = soleDeclarationOf(call)?.declaration
  const isPlain =
    declaration && !declaration.type && dressed(call) === call && ts.isIdentifier(declaration.name)
  return isPlain ? declaration.name.getText() : undefined
}
