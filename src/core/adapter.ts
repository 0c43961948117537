import { PortError } from './PortError'
import type { AdapterDefinition } from './source'
import type { Adapter, AdapterOptions } from './types'

/** Applies the user's `name` and `key` to a definition, and hides it behind the public type. */
export function defineAdapter<Members, Derived, Props>(
  definition: AdapterDefinition<Props>,
  options?: AdapterOptions,
): Adapter<Members, Derived> {
  const named = { ...definition, name: options?.name ?? definition.name, key: options?.key }
  return named as unknown as Adapter<Members, Derived>
}

export function adapterDefinition(adapter: Adapter): AdapterDefinition {
  const definition = adapter as unknown as AdapterDefinition | undefined
  if (definition?.create) return definition
  throw new PortError('invalid-adapter', 'expected an adapter. Call the function that makes one.')
}

/** One adapter for each port: a later one wins, and takes the earlier one's place. */
export function adaptersByPort(
  adapters: readonly Adapter[] | undefined,
): Map<string, AdapterDefinition> {
  if (!Array.isArray(adapters)) {
    throw new PortError('invalid-adapter', 'expected an array of adapters.')
  }
  return new Map(adapters.map(adapterDefinition).map((adapter) => [adapter.port.name, adapter]))
}

/** An adapter and every adapter inside it. */
export const flatten = (adapter: AdapterDefinition): AdapterDefinition[] => [
  adapter,
  ...(adapter.inner ?? []).flatMap(flatten),
]
