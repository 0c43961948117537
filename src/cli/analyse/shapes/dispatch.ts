// `const dispatch = useDispatch()` and each `dispatch(creator(x))` become `const { creator } = useActions()` and `creator(x)`.
import { ts } from 'ts-morph'
import { code, join, type Conversion, type Edit, type Member } from '../../model'
import { indentAt } from '../../project/style'
import { ActionBindings, actionOfCreator, actionOfLiteral } from '../actions'
import { Leave, type Context } from '../Context'
import { remove, removeElement, replace } from '../edits'
import {
  bare,
  dressed,
  hookOfDependency,
  isInside,
  isResultUsed,
  keyOf,
  lineOf,
  soleDeclarationOf,
} from '../syntax'

interface Dispatched {
  call: ts.CallExpression
  member: Member
  /** The call of the creator, whose arguments stay where they are, or else the arguments for a literal. */
  created: ts.CallExpression | string
}

export function convertDispatch(context: Context, hookCall: ts.CallExpression): Conversion {
  const sole = soleDeclarationOf(hookCall)
  if (!sole || !ts.isIdentifier(sole.declaration.name)) {
    throw new Leave(
      hookCall,
      '`dispatch` is not kept in a constant of its own. Write `const dispatch = …`, and call it with action creators.',
    )
  }
  return convertUses(context, sole.statement, context.symbols.referencesTo(sole.declaration.name))
}

/** `useStore()`, where nothing but its `dispatch` is used. */
export function convertStore(context: Context, hookCall: ts.CallExpression): Conversion {
  const sole = soleDeclarationOf(hookCall)
  const uses = sole && dispatchesOf(context, sole.declaration.name)
  if (uses) return convertUses(context, sole.statement, uses)
  throw new Leave(
    hookCall,
    'It takes the store itself. Move what it does with it into a thunk, and dispatch that.',
  )
}

function dispatchesOf({ symbols }: Context, store: ts.BindingName): ts.Node[] | undefined {
  if (ts.isIdentifier(store)) {
    const uses = symbols
      .referencesTo(store)
      .map((use) => (hookOfDependency(use) ? use : use.parent))
    const isDispatch = (use: ts.Node): boolean =>
      ts.isPropertyAccessExpression(use) && use.name.text === 'dispatch'
    return uses.every((use) => isDispatch(use) || ts.isIdentifier(use)) ? uses : undefined
  }
  const [only, ...more] = ts.isObjectBindingPattern(store) ? store.elements : []
  const isDispatch =
    only && more.length === 0 && keyOf(only) === 'dispatch' && ts.isIdentifier(only.name)
  return isDispatch ? symbols.referencesTo(only.name) : undefined
}

/** Each use must be a call, or stand among a hook's dependencies. */
function convertUses(
  context: Context,
  statement: ts.Statement,
  uses: readonly ts.Node[],
): Conversion {
  const { style, file } = context
  const dependencies = uses.filter(hookOfDependency)
  const calls = uses
    .filter((use) => !dependencies.includes(use))
    .map((use) => readCall(context, use))

  const creators = calls.map(({ call, created }) =>
    typeof created === 'string' ? call.expression : created.expression,
  )
  const bindings = new ActionBindings(ts.findAncestor(statement, ts.isFunctionLike), creators)
  const locals = calls.map(({ member }) => bindings.add(member))
  const edits = calls.flatMap((dispatched, at) => editCall(dispatched, locals[at]!))
  for (const dependency of dependencies) {
    const hook = hookOfDependency(dependency)!
    const used = new Set(locals.filter((_, at) => isInside(calls[at]!.call, hook)))
    const { elements } = dependency.parent as ts.ArrayLiteralExpression
    edits.push(
      used.size > 0
        ? replace(dependency, [[...used].join(', ')])
        : removeElement(dependency, elements),
    )
  }
  const statements = bindings.statements(style.semicolon)
  const lineBreak = style.newline + indentAt(file.text, statement.getStart())
  edits.push(
    statements.length > 0 ? replace(statement, join(statements, lineBreak)) : remove(statement),
  )
  return { line: lineOf(statement), members: calls.map(({ member }) => member), edits }
}

function readCall(context: Context, use: ts.Node): Dispatched {
  const call = dressed(use).parent
  if (!ts.isCallExpression(call) || bare(call.expression) !== use) {
    throw new Leave(
      use,
      '`dispatch` is handed to other code. Make that code a thunk, and dispatch it.',
    )
  }
  const action = call.arguments.length === 1 ? bare(call.arguments[0]!) : undefined
  if (action && ts.isCallExpression(action) && !action.questionDotToken) {
    return {
      call,
      created: action,
      member: actionOfCreator(context, action.expression, needsResult(context, call, action)),
    }
  }
  if (action && ts.isObjectLiteralExpression(action)) {
    const { member, args } = actionOfLiteral(context, action)
    return { call, created: args, member }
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

function editCall({ call, created }: Dispatched, local: string): Edit[] {
  if (typeof created === 'string') return [replace(call, code`${local}(${created})`)]
  const { text } = call.getSourceFile()
  const comments = (
    text.slice(call.getStart(), created.getStart()).match(/\/\/.*\r?\n\s*|\/\*[^]*?\*\/\s*/g) ?? []
  ).join('')
  return [
    { start: call.getStart(), end: created.arguments.pos, code: code`${local}(${comments}` },
    { start: created.end, end: call.end, code: [] },
  ]
}
