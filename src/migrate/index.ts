export type { Difference } from '../inspect/differences'
export { migrate } from './migrate'
export type { MigrateOptions, MigrationReport, Stage } from './types'
