export { createScope, type Scope, type ScopeCall, type Snapshot } from './createScope'
export { action, definePort, type PortOptions } from './definePort'
export { fixed } from './fixed'
export { fromStore, type StoreOptions, type StoreSource } from './fromStore'
export { memory, type MemoryContext, type MemoryOptions } from './memory'
export { override } from './override'
export { PortError } from './PortError'
export type {
  Actions,
  Adapter,
  AdapterContext,
  AdapterOptions,
  Fields,
  Instance,
  Port,
  State,
} from './types'
