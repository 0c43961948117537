import { differences } from '../inspect/differences'
import type { Call } from '../core/source'
import type { Values } from '../utils/values'
import { PortError } from '../core/PortError'
import { secretsIn } from '../inspect/secrets'
import { fromKeys } from '../utils/values'
import type { Backend } from '../react/backend'
import type { Contract, ReadingCheck } from './defineContract'
import { explain } from './explain'
import { secretsInReadings } from './readings'
import type { PortRun } from './PortRun'
import { withRun } from './withRun'

export interface ContractCase {
  name: string
  /** Mounts the backend afresh, runs the case and unmounts. */
  run: () => Promise<void>
}

/** A contract's cases on one backend, to hand to any test runner. */
export function contractCases<Members, Derived>(
  { port, cases }: Contract<Members, Derived>,
  backend: Backend,
): ContractCase[] {
  return Object.entries(cases).map(([name, check]) => ({
    name,
    run: () => withRun(backend, port.name, (run) => runCase(run, name, check as never)),
  }))
}

async function runCase(
  { instance, perform, until, read, takeReadings }: PortRun,
  name: string,
  check: ReadingCheck<Values, unknown>,
): Promise<void> {
  const { port, name: adapterName } = instance.adapter
  const calls: Call[] = []
  const actions = fromKeys(port.actions, (action) => (...args: unknown[]) => {
    calls.push({ action, args })
    return perform(() => instance.actions[action]!(...args))
  })

  function same(actual: unknown, expected: unknown): void {
    const found = differences(expected, actual)
    if (!found.length) return
    const secrets = [
      ...secretsIn(port, [instance.getState()], calls),
      ...secretsInReadings(port, takeReadings()),
    ]
    throw new PortError(
      'contract-broken',
      `the ${adapterName} adapter for the "${port.name}" port fails "${name}".\n` +
        explain(port, calls, found, ['expected', 'actual'], secrets),
    )
  }

  await check(
    {
      getState: instance.getState,
      subscribe: instance.subscribe,
      actions,
      read: (member, ...args) => read(member, args) as never,
      load: async (patch) => void (await perform(() => instance.load(patch))),
    },
    { same, until },
  )
}
