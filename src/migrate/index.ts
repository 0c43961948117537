export type { Difference } from '../inspect/differences'
export { createTally, type OutcomeCounts, type Tally } from './createTally'
export { migrate } from './migrate'
export type { CallOutcome, MigrateOptions, MigrationReport, Stage } from './types'
