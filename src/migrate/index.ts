export type { Difference } from '../core/differences'
export { migrate } from './migrate'
export type { MigrateOptions, MigrationReport, Stage } from './types'
