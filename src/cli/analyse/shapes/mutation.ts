// `useAddPostMutation()` becomes `useAction('addPost')`, or a plain action when its state is not read.
import { ts } from 'ts-morph'
import { code, packageRef, type Conversion, type Edit, type Member } from '../../model'
import { indentAt } from '../../project/style'
import type { ApiHook } from '../apis'
import { Leave, type Context } from '../Context'
import { insert, replace } from '../edits'
import { endpointOf, readsOf, type ResultRead } from '../endpoints'
import { freeName, toIdentifier } from '../names'
import { descendants, lineOf, soleDeclarationOf } from '../syntax'
import { takeAction } from './boundAction'

const allowed = ['isLoading', 'data', 'error', 'isError', 'reset']

export function convertMutation(
  context: Context,
  call: ts.CallExpression,
  hook: ApiHook,
): Conversion {
  if (call.arguments.length > 0) {
    throw new Leave(
      call,
      'Options such as `fixedCacheKey` have no equivalent. Keep state that components share in a slice.',
    )
  }
  const declaration = call.parent
  if (!ts.isVariableDeclaration(declaration) || !ts.isArrayBindingPattern(declaration.name)) {
    throw new Leave(
      call,
      "The hook's result is passed on whole. Write `const [run, { isLoading }] = …`.",
    )
  }
  const [trigger, state] = declaration.name.elements.map((element) =>
    ts.isBindingElement(element) ? element : undefined,
  )
  if (trigger?.dotDotDotToken || state?.dotDotDotToken)
    throw new Leave(call, 'Its result is gathered with `...`. Name the two parts.')
  const reads = state ? readsOf(context, state.name, allowed) : []

  const { name, feature, key, types, getter, exports } = endpointOf(context, call, hook)
  const mayAbort = descendants(context.file, ts.isIdentifier).some(({ text }) => text === 'abort')
  const result =
    types &&
    code`Promise<{ data?: ${types.result}; error?: unknown }> & { unwrap: () => Promise<${types.result}>${mayAbort ? '; abort: () => void' : ''} }`
  const member: Member = {
    kind: 'action',
    feature,
    names: [toIdentifier(name), toIdentifier(`${name} mutation`)],
    key,
    detail: mayAbort ? 1 : 0,
    signature: result && code`(${types.parameters}) => ${result}`,
    implementation: code`${packageRef('stateport/redux', 'rtkMutation')}(${getter})`,
  }
  const shared = { exports, mayChangeExports: true }
  if (!state && trigger && ts.isIdentifier(trigger.name))
    return { ...takeAction(call, member, trigger.name.text), ...shared }
  const edits = [
    replace(call, code`${{ type: 'useAction', member }}(${{ type: 'quotedName', member }})`),
    ...reads.filter((read) => read.key === 'isLoading').map(renameToPending),
    ...reads
      .filter((read) => read.key === 'isError')
      .flatMap((read) => deriveIsError(context, read, name)),
  ]
  return { line: lineOf(call), members: [member], edits, ...shared }
}

function renameToPending({ node }: ResultRead): Edit {
  if (ts.isPropertyAccessExpression(node)) return replace(node.name, ['isPending'])
  return node.propertyName
    ? replace(node.propertyName, ['isPending'])
    : replace(node.name, ['isPending: isLoading'])
}

/** `{ isError }` becomes `{ error }`, and a constant on the next line. */
function deriveIsError({ file, style }: Context, { node }: ResultRead, endpoint: string): Edit[] {
  if (ts.isPropertyAccessExpression(node))
    return [replace(node, [`(${node.expression.getText()}.error !== undefined)`])]
  const { initializer } = ts.walkUpBindingElementsAndPatterns(node)
  const statement = initializer && soleDeclarationOf(initializer)?.statement
  if (!statement || !ts.isIdentifier(node.name))
    throw new Leave(node, '`isError` has no equivalent. Compare `error` with `undefined`.')
  const words = descendants(statement.parent, ts.isIdentifier).map(({ text }) => text)
  const local = freeName([`${toIdentifier(endpoint)}Error`], (name) => words.includes(name))
  const lineBreak = style.newline + indentAt(file.text, statement.getStart())
  return [
    replace(node, [`error: ${local}`]),
    insert(statement.end, [
      `${lineBreak}const ${node.name.text} = ${local} !== undefined${style.semicolon}`,
    ]),
  ]
}
