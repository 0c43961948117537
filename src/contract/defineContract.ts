import { portDefinition } from '../core/definePort'
import { PortError } from '../core/PortError'
import type { ReadableInstance } from '../core/readTypes'
import type { Actions, Fields, Instance, Port, State } from '../core/types'

/** An instance whose changes can be awaited: each resolves once it shows in `getState()`. */
export interface ContractSubject<Members, Derived> extends Pick<
  Instance<Members, Derived>,
  'getState' | 'subscribe'
> {
  readonly actions: {
    readonly [Name in keyof Actions<Members>]: Members[Name] extends (
      ...args: infer Args
    ) => infer Result
      ? (...args: Args) => Promise<Awaited<Result>>
      : never
  }
  readonly load: (patch: Partial<Fields<Members>>) => Promise<void>
}

/** A subject with its lookups and queries. What a case reads stays subscribed until it ends. */
export interface ReadableContractSubject<Members, Derived>
  extends ContractSubject<Members, Derived>, Pick<ReadableInstance<Members, Derived>, 'read'> {}

/** For contracts that must run under any test runner. Your own may use its assertions instead. */
export interface ContractTools<Members, Derived> {
  /** Fails unless the values are deeply equal, and prints the calls so far. */
  same: <Value>(actual: Value, expected: NoInfer<Value>) => void
  /** Waits for a state or a read, such as the end of loading. Default `timeout`: 2000 ms. */
  until: (test: (state: State<Members, Derived>) => unknown, timeout?: number) => Promise<void>
}

export type ContractCheck<Members, Derived> = (
  subject: ContractSubject<Members, Derived>,
  tools: ContractTools<Members, Derived>,
) => unknown

export type ReadingCheck<Members, Derived> = (
  subject: ReadableContractSubject<Members, Derived>,
  tools: ContractTools<Members, Derived>,
) => unknown

export interface Contract<Members, Derived = object> {
  readonly port: Port<Members, Derived>
  readonly cases: Readonly<Record<string, ContractCheck<Members, Derived>>>
}

/** States how every adapter of a port must behave. A case fails by throwing. */
export function defineContract<Members, Derived>(
  port: Port<Members, Derived>,
  cases: Record<string, ReadingCheck<NoInfer<Members>, NoInfer<Derived>>>,
): Contract<Members, Derived> {
  const { name } = portDefinition(port)
  const checks = Object.values(cases ?? {})
  if (!checks.length || checks.some((check) => typeof check !== 'function')) {
    throw new PortError(
      'invalid-contract',
      `the contract of the "${name}" port needs at least one case. Give each a name and a function.`,
    )
  }
  return { port, cases: cases as Contract<Members, Derived>['cases'] }
}
