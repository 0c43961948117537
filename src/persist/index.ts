export type { PersistStorage } from './storage'
