import { createEmitter, logErrors } from '../utils/emitter'
import { isJson, isObject, pick } from '../utils/values'
import { defineAdapter } from './adapter'
import { portDefinition } from './definePort'
import { mount } from './mount'
import { PortError } from './PortError'
import type { GetInstance } from './readTypes'
import type { RunningInstance } from './source'
import type { Adapter, Instance, Port } from './types'
import { visibleArgs } from './visibleArgs'
import { passTo } from './wrapAdapter'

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

/** A scope whose instances have `read`. */
export interface ReadableScope extends Scope {
  get: GetInstance
}

/** A scope as a provider sees it. */
export interface LendingScope extends ReadableScope {
  '~adapters': readonly Adapter[]
}

/** Runs adapters outside React. They are mounted from now until `dispose`. */
export function createScope(adapters: readonly Adapter[]): ReadableScope {
  const calls = createEmitter<ScopeCall>()
  const { environment, dispose } = mount(adapters, {
    onCall: ({ port }, call) =>
      calls.emit({ port: port.name, action: call.action, args: visibleArgs(port, call) }),
  })
  const instances = [...environment.instances.values()]

  function provided(name: string): RunningInstance {
    const instance = environment.instances.get(name)
    if (instance) return instance
    throw new PortError(
      'missing-provider',
      `no adapter in this scope provides the "${name}" port. List one in \`createScope([...])\`.`,
    )
  }

  function restore(snapshot: Snapshot): void {
    if (!isObject(snapshot)) {
      throw new PortError('invalid-value', 'expected a snapshot. Pass what `snapshot()` returned.')
    }
    const patches = Object.entries(snapshot)
    for (const [name, patch] of patches) provided(name).checkLoad(patch)
    for (const [name, patch] of patches) provided(name).load(patch)
  }

  const scope: LendingScope = {
    '~adapters': instances.map(lend),
    get(port) {
      const wanted = portDefinition(port)
      return (wanted.optional ? environment.find(wanted) : provided(wanted.name)) as never
    },
    snapshot: () =>
      Object.fromEntries(instances.map((instance) => [instance.port.name, toJson(instance)])),
    restore,
    onCall: (listener) => calls.on(logErrors(listener)),
    dispose,
  }
  return scope
}

/** An adapter for an instance that is running already. It neither starts, stops nor updates it. */
const lend = (instance: RunningInstance): Adapter =>
  defineAdapter({
    port: instance.port,
    name: instance.adapter.name,
    store: instance,
    create: () => ({ ...passTo(instance), preview: undefined }),
  })

function toJson({ port, getFields }: RunningInstance): Snapshot[string] {
  const fields = getFields()
  const names = port.fields.filter((field) => !port.secret.includes(field))
  for (const field of names) {
    if (isJson(fields[field])) continue
    throw new PortError(
      'not-json',
      `"${field}" of the "${port.name}" port cannot go in a snapshot, because JSON would ` +
        'change it. Keep it as plain data, or list it in `secret`.',
    )
  }
  return JSON.parse(JSON.stringify(pick(fields, names))) as Snapshot[string]
}
