export { legacyReader, type LegacyReader } from './legacyReader'
export { persist } from './persist'
export { memoryStorage, type MemoryStorage, type PersistStorage } from './storage'
export type { PersistOptions, StandardSchema, StorageOptions } from './types'
