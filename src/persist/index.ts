export { persist } from './persist'
export { memoryStorage, type MemoryStorage, type PersistStorage } from './storage'
export type { LegacyReader, PersistOptions, StandardSchema, StorageOptions } from './types'
