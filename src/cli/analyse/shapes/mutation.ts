// `useAddPostMutation()` becomes `useAction('addPost')`, or a plain action when its state is not read.
import { ts } from 'ts-morph'
import { code, packageRef, type Conversion, type Edit, type Member } from '../../model'
import type { ApiHook } from '../apis'
import { Leave, type Context } from '../Context'
import { replace } from '../edits'
import { endpointOf, readsOf, type ResultRead } from '../endpoints'
import { toIdentifier } from '../names'
import { lineOf } from '../syntax'
import { takeAction } from './boundAction'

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
  const reads = state ? readsOf(context, state.name, ['isLoading', 'data', 'error', 'reset']) : []

  const { name, feature, key, types, getter, exports } = endpointOf(context, call, hook)
  const result =
    types &&
    code`Promise<{ data?: ${types.result}; error?: unknown }> & { unwrap: () => Promise<${types.result}> }`
  const member: Member = {
    kind: 'action',
    feature,
    names: [toIdentifier(name)],
    key,
    signature: result && code`(${types.parameters}) => ${result}`,
    implementation: code`${packageRef('stateport/redux', 'rtkMutation')}(${getter})`,
  }
  const shared = { exports, mayChangeExports: true }
  if (!state && trigger && ts.isIdentifier(trigger.name))
    return { ...takeAction(call, member, trigger.name.text), ...shared }
  const edits = [
    replace(call, code`${{ type: 'useAction', member }}(${{ type: 'quotedName', member }})`),
    ...reads.filter((read) => read.key === 'isLoading').map(renameToPending),
  ]
  return { line: lineOf(call), members: [member], edits, ...shared }
}

function renameToPending({ node }: ResultRead): Edit {
  if (ts.isPropertyAccessExpression(node)) return replace(node.name, ['isPending'])
  return node.propertyName
    ? replace(node.propertyName, ['isPending'])
    : replace(node.name, ['isPending: isLoading'])
}
