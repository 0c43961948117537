import { PortError } from '../core/PortError'
import type { Adapter } from '../core/types'
import { isThenable } from '../utils/values'
import type { Wrapper } from './observe'

export interface BackendSetUp {
  adapters: readonly Adapter[]
  /** Rendered outside the adapters, so they can use its context. Default: none. */
  wrapper?: Wrapper | undefined
}

/** Makes adapters, and any store that they need. It is called afresh for every case and story. */
export type Backend = () => Adapter | readonly Adapter[] | BackendSetUp

export function setUpBackend(backend: Backend): BackendSetUp {
  const made = typeof backend === 'function' ? backend() : undefined
  if (!made || isThenable(made)) {
    throw new PortError(
      'invalid-backend',
      'a backend is a synchronous function that returns an adapter, a list of adapters or ' +
        '`{ adapters, wrapper }`. Write `() => adapter`.',
    )
  }
  return 'adapters' in made ? made : { adapters: [made].flat() }
}
