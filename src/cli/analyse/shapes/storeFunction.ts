// An asynchronous function of a store's module, which finds the store by itself, becomes an action:
// `upload(file)` stays as it is, below `const { upload } = useActions()`.
import { ts } from 'ts-morph'
import { code, type Conversion, type Edit } from '../../model'
import { indentAt } from '../../project/style'
import { ActionBindings } from '../actions'
import { Leave, type Context } from '../Context'
import { insert } from '../edits'
import type { Site } from '../sites'
import { declaredBy, hookOfList, isInside, isInType, lineOf } from '../syntax'
import { isDuringRender } from '../thunks'
import { callOfHelper } from './helperCall'

/** For the functions imported as `names`. Only a component or hook that has a site is sure to find ports. */
export function convertStoreFunctions(
  context: Context,
  names: readonly string[],
  sites: readonly Site[],
): Conversion[] {
  const { file, symbols } = context
  const owners = sites.flatMap(({ node }) => ts.findAncestor(node, hasBlock) ?? [])
  const imported = file.statements.filter(ts.isImportDeclaration).flatMap(declaredBy)
  const calls = imported
    .filter(({ text }) => names.includes(text))
    .flatMap((name) => {
      const uses = symbols.referencesTo(name).filter((use) => !isInType(use))
      const isHandled = (use: ts.Identifier): boolean =>
        isAsyncCall(context, use) &&
        owners.some((owner) => isInside(use, owner) && !isDuringRender(context, use, owner))
      return uses.every(isHandled) ? uses.map(({ parent }) => parent as ts.CallExpression) : []
    })
  const ownerOf = (call: ts.Node): Owner =>
    ts.findAncestor(call, (node) => owners.includes(node as Owner)) as Owner
  try {
    return [...new Set(calls.map(ownerOf))].flatMap((owner) =>
      convertIn(
        context,
        owner,
        calls.filter((call) => ownerOf(call) === owner),
      ),
    )
  } catch (error) {
    // The import stays, and is reported.
    if (error instanceof Leave) return []
    throw error
  }
}

type Owner = ts.FunctionLikeDeclaration & { body: ts.Block }

const hasBlock = (node: ts.Node): node is Owner =>
  ts.isFunctionLike(node) && 'body' in node && !!node.body && ts.isBlock(node.body)

function isAsyncCall({ checker }: Context, { parent, pos }: ts.Identifier): boolean {
  if (!ts.isCallExpression(parent) || parent.expression.pos !== pos) return false
  return !!checker.getTypeAtLocation(parent).getProperty('then')
}

function convertIn(context: Context, owner: Owner, nodes: ts.CallExpression[]): Conversion[] {
  const { file, style } = context
  const calls = nodes.flatMap((node) => callOfHelper(context, node, []) ?? [])
  const [first] = owner.body.statements
  if (calls.length < nodes.length || !first || isDirective(first)) return []
  const bindings = new ActionBindings(
    owner,
    calls.map(({ callee }) => callee),
  )
  const locals = calls.map(({ member, callee }) => bindings.add(member, callee.getText()))
  const edits: Edit[] = calls.flatMap((call, at) => call.edit(locals[at]!))
  const lists = nodes.map((node) => dependenciesAround(node, owner))
  for (const list of new Set(lists.flat())) {
    const used = new Set(locals.filter((_, at) => lists[at]!.includes(list)))
    const [element] = list.elements
    const text = [...used].join(', ') + (element ? ', ' : '')
    edits.push(insert(list.getStart() + 1, [text]))
  }
  const lineBreak = style.newline + indentAt(file.text, first.getStart())
  const statements = bindings.statements(style.semicolon).flatMap((one) => code`${lineBreak}${one}`)
  edits.push(insert(owner.body.getStart() + 1, statements))
  return [{ line: lineOf(nodes[0]!), members: calls.map(({ member }) => member), edits }]
}

const isDirective = (statement: ts.Statement): boolean =>
  ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression)

/** The lists of dependencies of the hooks that a node is in. */
function dependenciesAround(node: ts.Node, owner: Owner): ts.ArrayLiteralExpression[] {
  const lists: ts.ArrayLiteralExpression[] = []
  for (let at = node.parent; at !== owner; at = at.parent) {
    const last = ts.isCallExpression(at) ? at.arguments.at(-1) : undefined
    if (last && ts.isArrayLiteralExpression(last) && hookOfList(last)) lists.push(last)
  }
  return lists
}
