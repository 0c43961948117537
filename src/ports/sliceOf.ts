import type { ReduxStoreOptions } from '../bindings/redux'
import { PortError, type Port } from '../core'

export interface SliceOptions<Fields> extends ReduxStoreOptions {
  /** Finds the slice in the root state. Default: it is mounted at the port's name. */
  select?: (root: never) => Fields
}

/** Reads a ready port's slice, and says how to mount it when it is missing. */
export function sliceOf<Fields>(
  { name }: Port,
  { select }: SliceOptions<Fields>,
): (root: unknown) => Fields {
  return (root) => {
    const slice = select ? select(root as never) : (root as Record<string, Fields>)[name]
    if (slice) return slice
    throw new PortError(
      'missing-slice',
      `the Redux store has no state for the "${name}" port. ` +
        `Mount the slice's reducer at "${name}", or pass \`select\`.`,
    )
  }
}
