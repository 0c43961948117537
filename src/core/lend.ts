import type { Live } from './internals'
import { flatten, toAdapter } from './recipe'
import type { Adapter } from './types'
import { pick } from './values'
import { wrap } from './wrap'

/**
 * An adapter that borrows a scope's instance for `<PortProvider scope>`, and never starts or stops
 * it. Make it before the instance starts.
 */
export function lend(instance: Live): Adapter {
  const { recipe, source, host, load } = instance
  const persisted = flatten(recipe).flatMap((part) => part.persisted ?? [])
  // A scope reads storage before React hydrates, and the server could not. For stored fields, the
  // server showed what they began as, or what was loaded into them.
  let withoutStorage = source.getFields()
  instance.load = (patch) => {
    load(patch)
    withoutStorage = { ...withoutStorage, ...patch }
  }
  return toAdapter(recipe.name, undefined, {
    port: recipe.port,
    store: instance,
    create: () => ({
      ...wrap(instance),
      actions: instance.actions,
      // Its state does not come from this tree.
      preview: () => undefined,
      getServerFields: () =>
        source.getServerFields?.() ??
        (host.hasFound ? { ...source.getFields(), ...pick(withoutStorage, persisted) } : undefined),
    }),
  })
}
