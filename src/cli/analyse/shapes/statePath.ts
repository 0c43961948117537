// `store.getState().ui.panels`, in a handler, becomes `getPanels()`.
import { ts } from 'ts-morph'
import { code, type Member } from '../../model'
import type { ActionCall } from '../ActionCall'
import type { Context } from '../Context'
import { replace } from '../edits'
import { toIdentifier } from '../names'
import { thunkParameters } from '../thunks'

/** Undefined unless the state is followed by keys, and what they lead to has a type to write. */
export function callOfPath({ checker, types }: Context, state: ts.Node): ActionCall | undefined {
  const keys: string[] = []
  let node = state
  while (isPlainRead(node.parent)) {
    keys.push(node.parent.name.text)
    node = node.parent
  }
  const root = types.print(checker.getTypeAtLocation(state))
  const result = keys.length > 0 ? types.print(checker.getTypeAtLocation(node)) : undefined
  if (!root || !result) return undefined
  const path = `getState().${keys.join('.')}`
  const member: Member = {
    kind: 'action',
    feature: toIdentifier(keys[0]!),
    names: [keys.slice(-1), keys.slice(-2)].map((last) => toIdentifier(`get ${last.join(' ')}`)),
    key: `${path} ${checker.typeToString(checker.getTypeAtLocation(node))}`,
    signature: code`() => ${result}`,
    implementation: code`() => (${thunkParameters(undefined, code`() => ${root}`)}) => ${path}`,
  }
  return { node, callee: node, member, edit: (local) => [replace(node, [`${local}()`])] }
}

/** A method must stay with its object, and an optional chain with its guard. */
function isPlainRead(node: ts.Node): node is ts.PropertyAccessExpression {
  if (!ts.isPropertyAccessExpression(node) || node.questionDotToken) return false
  return !(ts.isCallExpression(node.parent) && node.parent.expression === node)
}
