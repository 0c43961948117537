import { checkLoad, createInstance, extend, findInstance } from './createInstance'
import { infoOf } from './definePort'
import { createEmitter } from './emitter'
import type { Environment, Live, PortInfo } from './internals'
import { lend } from './lend'
import { observed } from './observed'
import { expected, PortError } from './PortError'
import { flatten, recipesOf } from './recipe'
import { visibleArgs } from './secrets'
import type { Adapter, Instance, Port } from './types'
import { isJson, isObject, pick } from './values'

/** Fields by port name, as plain JSON. */
export type Snapshot = Record<string, Record<string, unknown>>

export interface ScopeCall {
  port: string
  action: string
  /** For a secret action, each is `'[hidden]'`. */
  args: readonly unknown[]
}

export interface Scope {
  get: <Members, Derived>(port: Port<Members, Derived>) => Instance<Members, Derived>
  /** Every port's fields, without the secret ones. Throws on a value that JSON would change. */
  snapshot: () => Snapshot
  /** Loads a snapshot. It is checked whole first, so a bad one changes nothing. */
  restore: (snapshot: Snapshot) => void
  /** Calls the listener before each action, until the returned function is called. */
  onCall: (listener: (call: ScopeCall) => void) => () => void
  /** Runs every clean-up. */
  dispose: () => void
}

/** Runs adapters outside React. They are mounted from now until `dispose`. */
export function createScope(adapters: readonly Adapter[]): Scope {
  const calls = createEmitter<ScopeCall>()
  const borrowed: Adapter[] = []
  const { environment, dispose } = mount(
    adapters,
    observed({
      onMount: (instance) => void borrowed.push(lend(instance)),
      onCall: ({ recipe: { port } }, call) =>
        calls.emit({ port: port.name, action: call.action, args: visibleArgs(port, call) }),
    }),
  )
  const instances = [...environment.instances.values()]

  const provided = (name: string): Live => {
    const instance = environment.instances.get(name)
    if (instance) return instance
    throw new PortError(
      'missing-provider',
      `no adapter in this scope provides the "${name}" port. List one in \`createScope([...])\`.`,
    )
  }

  const scope: Scope = {
    get(port) {
      const info = infoOf(port)
      return (info.optional ? findInstance(environment, info) : provided(info.name)) as never
    },
    snapshot: () =>
      Object.fromEntries(
        instances.map(({ recipe: { port }, source }) => [
          port.name,
          toJson(port, source.getFields()),
        ]),
      ),
    restore(snapshot) {
      if (!isObject(snapshot)) expected('value', 'a snapshot. Pass what `snapshot()` returned')
      const loads = Object.entries(snapshot).map(([name, patch]) => {
        const instance = provided(name)
        checkLoad(instance, patch)
        return () => instance.load(patch)
      })
      for (const load of loads) load()
    },
    onCall: calls.on,
    dispose,
  }
  return Object.assign(scope, { '~adapters': borrowed })
}

/** Creates and starts each adapter in turn. If one fails, those before it are stopped. */
export function mount(
  adapters: readonly Adapter[],
  environment: Environment,
): { environment: Environment; dispose: () => void } {
  const instances: Live[] = []
  for (const recipe of recipesOf(adapters).values()) {
    const hooked = flatten(recipe).find(({ use, inner }) => use && !inner)
    if (hooked) {
      throw new PortError(
        'needs-react',
        `the ${hooked.name} adapter for the "${recipe.port.name}" port needs React. ` +
          'List it in a `<PortProvider>`, or give it a `store` if it takes one.',
      )
    }
    const instance = createInstance(recipe, environment)
    instances.push(instance)
    environment = extend(environment, instance)
  }
  const dispose = (): void => [...instances].reverse().forEach(({ stop }) => stop())
  try {
    for (const { start } of instances) start()
  } catch (error) {
    dispose()
    throw error
  }
  return { environment, dispose }
}

function toJson(port: PortInfo, fields: Record<string, unknown>): Snapshot[string] {
  const names = port.fields.filter((field) => !port.secret.includes(field))
  for (const field of names) {
    if (!isJson(fields[field])) {
      throw new PortError(
        'not-json',
        `"${field}" of the "${port.name}" port cannot go in a snapshot, because JSON would ` +
          'change it. Keep it as plain data, or list it in `secret`.',
      )
    }
  }
  return JSON.parse(JSON.stringify(pick(fields, names))) as Snapshot[string]
}
