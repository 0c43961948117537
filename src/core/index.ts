export { lookup, type LookupOptions } from '../reads/lookup'
export { query, type QueryOptions } from '../reads/query'
export { querySource, type QueryRequest } from '../reads/querySource'
export { skip, type Skip } from '../reads/skip'
export {
  createScope,
  type ReadableScope,
  type Scope,
  type ScopeCall,
  type Snapshot,
} from './createScope'
export { definePort, type PortOptions } from './definePort'
export { fixed } from './fixed'
export { fromStore, type StoreOptions, type StoreSource } from './fromStore'
export { action } from './members'
export { memory, type MemoryContext, type MemoryReadingContext, type MemoryOptions } from './memory'
export { override } from './override'
export { PortError } from './PortError'
export type { QueryResult, QuerySource, QueryState, Readable, ReadableInstance } from './readTypes'
export type {
  ActionName,
  Actions,
  Adapter,
  AdapterContext,
  AdapterOptions,
  Fields,
  Instance,
  Lookup,
  MembersOf,
  Port,
  Query,
  State,
} from './types'
