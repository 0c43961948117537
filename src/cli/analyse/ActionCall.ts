import type { ts } from 'ts-morph'
import type { Edit, Member } from '../model'

/** An expression that becomes a call of an action. */
export interface ActionCall {
  node: ts.Node
  /** The part whose names go away. */
  callee: ts.Node
  member: Member
  /** `local` is the component's name for the action. */
  edit: (local: string) => Edit[]
}
