// `const dispatch = useDispatch()` and each `dispatch(creator(x))` become `const { creator } = useActions()` and `creator(x)`.
import { ts } from 'ts-morph'
import { code, join, type Conversion, type Edit } from '../../model'
import { indentAt } from '../../project/style'
import type { ActionCall } from '../ActionCall'
import { ActionBindings, actionOfCreator, actionOfLiteral } from '../actions'
import { Leave, type Context } from '../Context'
import { remove, removeElements, replace } from '../edits'
import { Handles, takesStore, type Handle } from '../Handles'
import {
  bare,
  dressed,
  hookOfDependency,
  isInside,
  isResultUsed,
  lineOf,
  soleDeclarationOf,
} from '../syntax'
import { isDuringRender, takesThunks } from '../thunks'
import { callOfHelper, receiverOf } from './helperCall'
import { callOfPath } from './statePath'

export function convertDispatch(context: Context, hookCall: ts.CallExpression): Conversion {
  const sole = soleDeclarationOf(hookCall)
  if (!sole || !ts.isIdentifier(sole.declaration.name)) {
    throw new Leave(
      hookCall,
      '`dispatch` is not kept in a constant of its own. Write `const dispatch = …`, and call it with action creators.',
    )
  }
  const handles = new Handles(context, sole.declaration.name, 'dispatch')
  return convertUses(context, hookCall, sole.statement, handles)
}

/** `useStore()`, where nothing but its `dispatch` and `getState` is used. */
export function convertStore(context: Context, hookCall: ts.CallExpression): Conversion {
  const sole = soleDeclarationOf(hookCall)
  if (!sole) throw takesStore(hookCall)
  const handles = new Handles(context, sole.declaration.name, 'store')
  return convertUses(context, hookCall, sole.statement, handles)
}

function convertUses(
  context: Context,
  hookCall: ts.CallExpression,
  statement: ts.Statement,
  { uses, dependencies, aliases }: Handles,
): Conversion {
  const { style, file } = context
  const calls: ActionCall[] = []
  for (const use of [...uses].sort((a, b) => a.node.pos - b.node.pos)) {
    const isTaken = calls.some(({ node }) => node === receiverOf(use) && !isDispatching(node, uses))
    if (!isTaken) calls.push(callOf(context, hookCall, use, uses))
  }

  const bindings = new ActionBindings(
    ts.findAncestor(statement, ts.isFunctionLike),
    calls.map(({ callee }) => callee),
  )
  const locals = calls.map(({ member }) => bindings.add(member))
  const edits = [
    ...calls.flatMap((call, at) => call.edit(locals[at]!)),
    ...aliases.map((alias) => remove(alias)),
  ]
  const nested = calls.find(({ node }) =>
    edits.some(({ start, end }) => start < node.getStart() && node.end < end),
  )
  if (nested)
    throw new Leave(
      nested.node,
      'It uses the store inside an action. Put that part in a constant first.',
    )
  for (const list of new Set(dependencies.map(({ parent }) => parent))) {
    const listed = dependencies.filter(({ parent }) => parent === list)
    const hook = hookOfDependency(listed[0]!)!
    const used = new Set(locals.filter((_, at) => isInside(calls[at]!.node, hook)))
    if (used.size > 0) edits.push(replace(listed.shift()!, [[...used].join(', ')]))
    edits.push(...removeElements(listed, (list as ts.ArrayLiteralExpression).elements))
  }
  const statements = bindings.statements(style.semicolon)
  const lineBreak = style.newline + indentAt(file.text, statement.getStart())
  edits.push(
    statements.length > 0 ? replace(statement, join(statements, lineBreak)) : remove(statement),
  )
  return { line: lineOf(statement), members: calls.map(({ member }) => member), edits }
}

const isDispatching = (call: ts.Node, uses: readonly Handle[]): boolean =>
  ts.isCallExpression(call) &&
  uses.some(({ node, is }) => is === 'dispatch' && node === bare(call.expression))

function callOf(
  context: Context,
  hookCall: ts.CallExpression,
  use: Handle,
  uses: readonly Handle[],
): ActionCall {
  const { node, is } = use
  const { parent } = dressed(node)
  if (isDispatching(parent, [use])) return callOfDispatch(context, parent as ts.CallExpression)

  const receiver = receiverOf(use)
  // A creator that is handed the store gives an action, which must still be dispatched.
  const isCreator = receiver && isDispatching(dressed(receiver).parent, uses)
  let call: ActionCall | undefined
  if (!isCreator && takesThunks(context, hookCall)) {
    if (isDuringRender(context, node, ts.findAncestor(hookCall, ts.isFunctionLike)))
      throw new Leave(
        node,
        'It uses the store during a render. Move that to a handler, or to a selector hook.',
      )
    const handed = uses.filter((other) => receiverOf(other) === receiver)
    if (receiver) call = callOfHelper(context, receiver, handed)
    else if (is === 'state') call = callOfPath(context, node)
  }
  if (call) return call
  throw new Leave(
    node,
    `${is === 'state' ? 'The whole state' : `\`${is}\``} is handed to other code. Make that code a thunk, and dispatch it.`,
  )
}

function callOfDispatch(context: Context, call: ts.CallExpression): ActionCall {
  const action = call.arguments.length === 1 ? bare(call.arguments[0]!) : undefined
  if (action && ts.isCallExpression(action) && !action.questionDotToken) {
    return {
      node: call,
      callee: action.expression,
      member: actionOfCreator(context, action.expression, needsResult(context, call, action)),
      edit: (local) => editCall(call, action, local),
    }
  }
  if (action && ts.isObjectLiteralExpression(action)) {
    const { member, args } = actionOfLiteral(context, action)
    const edit = (local: string): Edit[] => [replace(call, code`${local}(${args})`)]
    return { node: call, callee: call.expression, member, edit }
  }
  throw new Leave(
    call,
    'What is dispatched is chosen at run time. Write `dispatch(creator(…))` for each case.',
  )
}

/** `() => dispatch(plainAction())` returns the action only by the way. */
function needsResult(
  { app, checker }: Context,
  call: ts.CallExpression,
  action: ts.CallExpression,
): boolean {
  if (!app.isTypeScript || !isResultUsed(call)) return false
  const { parent } = dressed(call)
  const isReturned = ts.isArrowFunction(parent) || ts.isReturnStatement(parent)
  return !isReturned || checker.getTypeAtLocation(action).getCallSignatures().length > 0
}

/** The creator's arguments stay where they are. */
function editCall(call: ts.CallExpression, created: ts.CallExpression, local: string): Edit[] {
  const { text } = call.getSourceFile()
  const comments = (
    text.slice(call.getStart(), created.getStart()).match(/\/\/.*\r?\n\s*|\/\*[^]*?\*\/\s*/g) ?? []
  ).join('')
  return [
    { start: call.getStart(), end: created.arguments.pos, code: code`${local}(${comments}` },
    { start: created.end, end: call.end, code: [] },
  ]
}
