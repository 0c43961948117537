export { fromReduxPersist } from './fromReduxPersist'
export { fromZustandPersist } from './fromZustandPersist'
export { legacyReader } from './legacyReader'
export { persist } from './persist'
export { memoryStorage, type MemoryStorage, type PersistStorage } from './storage'
export type {
  LegacyReader,
  PersistOptions,
  StandardSchema,
  StorageOptions,
  Transformer,
} from './types'
