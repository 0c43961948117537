import type { Action, AnyFunction } from './types'

/** The key under which a marker in a shape tells its kind. Every copy of the package knows it. */
export const KIND: unique symbol = Symbol.for('stateport.kind')

export type MemberKind = 'field' | 'action' | 'lookup' | 'query'

export const kindOf = (declared: unknown): MemberKind =>
  (declared as { [KIND]?: MemberKind } | undefined)?.[KIND] ?? 'field'

export interface ActionMarker {
  <Signature extends AnyFunction = () => void>(): Action<Signature>
  readonly '~action': true
}

/** Marks a function in the shape given to `definePort`: `action<(id: string) => void>()`. */
export const action: ActionMarker = /* @__PURE__ */ Object.assign(() => action, {
  [KIND]: 'action',
}) as never
