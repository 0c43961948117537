import type { ReduxStoreOptions } from '../bindings/redux'
import { PortError, type Port } from '../core'

export interface SliceOptions<Fields> extends ReduxStoreOptions {
  /** Finds the slice in the root state. Default: it is mounted at the port's name. */
  select?: (root: never) => Fields
}

/** Reads a ready port's fields from its slice, and says how to mount that when it is missing. */
export function sliceOf<Fields extends object>(
  { name }: Port,
  defaults: Fields,
  { select }: SliceOptions<Fields>,
): (root: unknown) => Fields {
  return (root) => {
    const slice = select ? select(root as never) : (root as Record<string, Fields>)[name]
    if (!slice) {
      throw new PortError(
        'missing-slice',
        `the Redux store has no state for the "${name}" port. ` +
          `Mount the slice's reducer at "${name}", or pass \`select\`. ` +
          'For a slice that is injected lazily, pass `select: injected.selectSlice`.',
      )
    }
    // Other libraries add keys of their own, as redux-persist does `_persist`.
    const own = Object.entries(slice).filter(([key]) => Object.hasOwn(defaults, key))
    return Object.fromEntries(own) as Fields
  }
}
