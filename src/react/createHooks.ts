import { portDefinition } from '../core/definePort'
import { kindOf } from '../core/members'
import { PortError } from '../core/PortError'
import type { ArgsOf, LookupName, QueryName, ReadValue, SignatureOf } from '../core/readTypes'
import type { Actions, Port, State } from '../core/types'
import type { Skip } from '../reads/skip'
import { createFieldHook } from './createFieldHook'
import { useAction, type ActionState } from './useAction'
import { useLookup } from './useLookup'
import { usePortActions } from './usePortActions'
import { useQuery } from './useQuery'

type HookName<Name> = `use${Capitalize<Name & string>}`

/** The arguments, or `skip`, or a first argument that may be either. */
type Skippable<Args extends readonly unknown[]> =
  | Args
  | [skip: Skip]
  | (Args extends readonly [infer First, ...infer Rest]
      ? [first: First | Skip, ...rest: Rest]
      : [first: Args[0] | Skip])

type Settled<Result> = Result extends { unwrap: () => infer Unwrapped }
  ? Awaited<Unwrapped>
  : Awaited<Result>

type SettledOf<Action> = Action extends (...args: never[]) => infer Result ? Settled<Result> : never

/** A hook for each field, derived field, lookup and query, and two for the actions. */
export type PortHooks<Members, Derived = unknown> = {
  readonly [Name in keyof State<Members, Derived> as HookName<Name>]-?: () => State<
    Members,
    Derived
  >[Name]
} & {
  readonly [Name in LookupName<Members> as HookName<Name>]: SignatureOf<Members[Name]>
} & {
  readonly [Name in QueryName<Members> as HookName<Name>]: (
    ...args: Skippable<ArgsOf<Members[Name]>>
  ) => ReadValue<Members[Name]>
} & {
  /** The actions. No change of state re-renders the component. */
  readonly useActions: () => Readonly<Actions<Members>>
  /** One action, and how this component's latest call of it stands. */
  readonly useAction: <Name extends keyof Actions<Members>>(
    name: Name,
  ) => [run: Actions<Members>[Name], state: ActionState<SettledOf<Actions<Members>[Name]>>]
}

/** Makes a port's named hooks: `useDraft` for a member named `draft`, and so on. */
export function createHooks<Members, Derived>(
  port: Port<Members, Derived>,
): PortHooks<Members, Derived> {
  const { name: portName, fields, derived, reads, shape } = portDefinition(port)
  const hooks: Record<string, unknown> = {
    useActions: () => usePortActions(port),
    useAction: (name: string) => useAction(port, name),
  }
  for (const member of [...fields, ...derived, ...reads]) {
    const hookName = `use${member.charAt(0).toUpperCase()}${member.slice(1)}`
    if (hookName in hooks) {
      throw new PortError(
        'invalid-port',
        `the "${portName}" port would have two hooks named ${hookName}. Rename "${member}".`,
      )
    }
    const useMember = { lookup: useLookup, query: useQuery }[kindOf(shape[member]) as string]
    hooks[hookName] = useMember
      ? (...args: unknown[]) => useMember(port, member, args)
      : createFieldHook(port, member)
  }
  return hooks as PortHooks<Members, Derived>
}
