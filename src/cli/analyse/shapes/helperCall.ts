// An imported function that is handed `dispatch`, `getState` or the state runs in a thunk:
// `save({ id, dispatch })` becomes `save({ id })`, and `selectPost(getState(), id)` `getPost(id)`.
import { ts } from 'ts-morph'
import { code, fingerprint, join, type Code, type Edit, type Member } from '../../model'
import { quoted } from '../../project/style'
import type { ActionCall } from '../ActionCall'
import type { Context } from '../Context'
import { removeElements, replace } from '../edits'
import { mayRunCode, type Handle } from '../Handles'
import { capitalise, freeName, nounOf, toIdentifier } from '../names'
import { staticOf, type Static } from '../statics'
import { chainOf, descendants, keyOf, valueOf } from '../syntax'
import { thunkParameters } from '../thunks'

/** One argument of the function, as the thunk passes it. */
interface Argument {
  node: ts.Expression
  passed: string
  /** The action's parameter, unless all of the argument comes from the store. */
  parameter?: { name: string; type: Code } | undefined
  /** The handles in it, each with a type that the function takes for it. */
  needs: { handle: Handle; type: Code }[]
  edits: Edit[]
}

const inThunk = { dispatch: 'dispatch', getState: 'getState', state: 'getState()' }

/** The call that a handle is an argument of, or a property of an argument of. */
export function receiverOf({ node }: Handle): ts.CallExpression | undefined {
  const isProperty = ts.isObjectLiteralExpression(node.parent.parent)
  const argument = isProperty ? node.parent.parent : node
  const call = argument.parent
  return ts.isCallExpression(call) && call.expression !== argument ? call : undefined
}

/** `handles` are those that the call receives. Undefined when it cannot move to an adapter. */
export function callOfHelper(
  context: Context,
  call: ts.CallExpression,
  handles: readonly Handle[],
): ActionCall | undefined {
  const { checker, types } = context
  if (!isPlain(context, call, handles)) return undefined
  const named = staticOf(context, call.expression)
  const signature = named && checker.getResolvedSignature(call)
  if (!named || !signature) return undefined

  const taken = ['dispatch', 'getState', chainOf(call.expression)![0].text]
  const args = call.arguments.map((node, at) => {
    const wish = signature.parameters[at]?.name.replace(/^_.*/, '') ?? ''
    const name = freeName([wish, 'options', `arg${at + 1}`], (other) => taken.includes(other))
    taken.push(name)
    const declared = code`Parameters<${named.type}>[${String(at)}]`
    const print = (): Code => types.print(signature.getTypeParameterAtPosition(at)) ?? declared
    return argumentOf(context, node, handles, { name, declared, print })
  })
  const parameters = args.flatMap(({ parameter }) => parameter ?? [])
  const parameterList = join(
    parameters.map(({ name, type }) => code`${name}: ${type}`),
    ', ',
  )
  const result = types.print(signature.getReturnType()) ?? code`ReturnType<${named.type}>`
  const passed = args.map((arg) => arg.passed).join(', ')
  const type = code`(${parameterList}) => ${result}`
  const member: Member = {
    kind: 'action',
    feature: named.feature,
    names: namesOf(named, handles),
    key: `${named.key} (${passed}) ${fingerprint(type)}`,
    signature: type,
    implementation: code`(${parameters.map(({ name }) => name).join(', ')}) => (${thunkParametersOf(args)}) => ${named.value}(${passed})`,
  }
  const dropped = args.filter(({ parameter }) => !parameter).map(({ node }) => node)
  const edit = (local: string): Edit[] => [
    replace(call.expression, [local]),
    ...removeElements(dropped, call.arguments),
    ...args.flatMap(({ edits }) => edits),
  ]
  return { node: call, callee: call.expression, member, edit }
}

/** Whether the function is sure to get the same arguments when the thunk adds the handles. */
function isPlain(context: Context, call: ts.CallExpression, handles: readonly Handle[]): boolean {
  if (call.questionDotToken || call.typeArguments || call.arguments.some(ts.isSpreadElement))
    return false
  return handles.every(({ node, is }) => {
    const isStale =
      is === 'state' && descendants(call, mayRunCode).some((later) => later.pos >= node.end)
    const literal = node.parent.parent
    if (isStale || !ts.isObjectLiteralExpression(literal)) return !isStale
    const key = ts.isSpreadAssignment(node.parent)
      ? undefined
      : keyOf(node.parent as ts.PropertyAssignment)
    const mayReplace = (property: ts.ObjectLiteralElementLike): boolean => {
      if (!ts.isSpreadAssignment(property)) return ts.isAccessor(property) || !keyOf(property)
      const type = context.checker.getTypeAtLocation(property.expression)
      return !!(type.flags & ts.TypeFlags.Any) || !!type.getProperty(key!)
    }
    return !!key && /^[\w$]+$/.test(key) && !literal.properties.some(mayReplace)
  })
}

function argumentOf(
  { checker, types, style }: Context,
  node: ts.Expression,
  handles: readonly Handle[],
  { name, declared, print }: { name: string; declared: Code; print: () => Code },
): Argument {
  const need = (handle: Handle, fallback: Code): Argument['needs'][number] => ({
    handle,
    type: types.print(checker.getTypeAtLocation(handle.node)) ?? fallback,
  })
  const whole = handles.find((handle) => handle.node === node)
  if (whole) return { node, passed: inThunk[whole.is], needs: [need(whole, declared)], edits: [] }

  const properties = ts.isObjectLiteralExpression(node) ? node.properties : undefined
  const given = (properties ?? []).flatMap((property) => {
    const handle = handles.find((candidate) => candidate.node === valueOf(property))
    return handle ? [{ property, handle, key: keyOf(property)! }] : []
  })
  if (given.length === 0)
    return { node, passed: name, parameter: { name, type: print() }, needs: [], edits: [] }

  const entries = given.map(({ key, handle }) =>
    key === inThunk[handle.is] ? key : `${key}: ${inThunk[handle.is]}`,
  )
  const needs = given.map(({ key, handle }) =>
    need(handle, code`${declared}[${quoted(key, style)}]`),
  )
  if (given.length === properties!.length)
    return { node, passed: `{ ${entries.join(', ')} }`, needs, edits: [] }
  const keys = given.map(({ key }) => quoted(key, style)).sort()
  return {
    node,
    passed: `{ ...${name}, ${entries.sort().join(', ')} }`,
    parameter: { name, type: code`Omit<${declared}, ${keys.join(' | ')}>` },
    needs,
    edits: removeElements(
      given.map(({ property }) => property),
      properties!,
    ),
  }
}

function thunkParametersOf(args: readonly Argument[]): Code {
  const typeOf = (is: Handle['is']): Code | undefined =>
    args.flatMap(({ needs }) => needs).find(({ handle }) => handle.is === is)?.type
  const state = typeOf('state')
  return thunkParameters(typeOf('dispatch'), typeOf('getState') ?? (state && code`() => ${state}`))
}

/** A selector's action is named for what it gives, and any other keeps its function's name. */
function namesOf({ name, owner }: Static, handles: readonly Handle[]): string[] {
  const isSelector = handles.every(({ is }) => is === 'state') && /^select|Selector$/.test(name)
  const own = isSelector ? `get${capitalise(nounOf(name))}` : toIdentifier(name)
  return [own, toIdentifier(`${owner} ${own}`), isSelector ? own.replace('get', 'read') : '']
}
