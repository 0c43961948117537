import { flatten } from '../core/adapter'
import type { AdapterDefinition } from '../core/source'
import { isObject } from '../utils/values'

/** In the props of `persist`. It is registered, so that every copy of the package knows it. */
export const persistedMark = Symbol.for('stateport.persisted')

/** Whether an adapter, or one inside it, stores its fields. */
export const isPersisted = (adapter: AdapterDefinition): boolean =>
  flatten(adapter).some(({ props }) => isObject(props) && persistedMark in props)
