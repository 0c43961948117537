import { adaptersByPort } from './adapter'
import { Placement, type Environment } from './Environment'
import { observed } from './observed'
import type { Observer } from './source'
import type { Adapter } from './types'

/** Creates each adapter's instance, then starts them in turn. If one fails, all are stopped. */
export function mount(
  adapters: readonly Adapter[],
  observer: Observer,
): { environment: Environment; dispose: () => void } {
  let environment = observed(observer)
  for (const adapter of adaptersByPort(adapters).values()) {
    environment = environment.with(new Placement(adapter, environment).instance)
  }
  const instances = [...environment.instances.values()]

  function dispose(): void {
    for (const instance of [...instances].reverse()) instance.stop()
  }

  try {
    for (const instance of instances) instance.start()
  } catch (error) {
    dispose()
    throw error
  }
  return { environment, dispose }
}
