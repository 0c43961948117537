import type { Difference } from '../inspect/differences'
import type { ActionName, Adapter, AdapterOptions, ReadName } from '../core/types'

/**
 * - `'old'`: only `from` is used.
 * - `'shadow'`: `from` is read. Actions go to `from`, then `to`, and the two are compared.
 * - `'live'`: `to` is read, and `from` is kept in step. The `live` option says how.
 * - `'new'`: only `to` is used.
 */
export type Stage = 'old' | 'shadow' | 'live' | 'new'

export interface MigrationReport {
  kind: 'mismatch' | 'error' | 'outside-write'
  port: string
  stage: Stage
  /** The call, lookup or query that it is about, the latest if calls overlapped. Null if there is none. */
  action: string | null
  args: readonly unknown[]
  /** The first hundred at most. */
  differences: readonly Difference[]
  /** For an `'error'`, what went wrong. It is text, because an error object may hold a request. */
  error?: string
  /** For an `'outside-write'`, how many writes it stands for. `differences` are of the latest. */
  count?: number
  /** Both sides changed one thing, and one store might have ended otherwise. `differences` has both values. */
  conflict?: true
}

export type Reason =
  | 'differed'
  | 'threw'
  | 'once'
  | 'mirror'
  | 'overlapped'
  | 'outside-write'
  | 'timeout'
  | 'loading'
  | 'too-deep'
  | 'shared-instance'
  | 'nothing-to-compare'
  | 'unreadable'
  | 'stage-changed'
  | 'unmounted'

/** How one call in `shadow` or `live` fared. */
export interface CallOutcome {
  port: string
  /** The stage in force when it was made. */
  stage: Stage
  action: string
  outcome: 'matched' | 'mismatched' | 'not-compared'
  /** Why it did not match, or was not compared. The manual lists the reasons, and more may come. */
  reason: string | undefined
}

export interface MigrateOptions<Members = unknown, Derived = unknown> extends AdapterOptions {
  from: Adapter<Members, Derived>
  to: Adapter<NoInfer<Members>, NoInfer<Derived>>
  /** Follows re-renders, in either direction, with no remount. */
  stage: Stage
  /**
   * Actions that must not run twice, such as a payment or one that a saga finishes. They run only on
   * the side being read, and their changes are copied to the other. A lookup or query that is listed
   * is not read on the other side. `'all'` means every action.
   */
  once: readonly ((ActionName<NoInfer<Members>> | ReadName<NoInfer<Members>>) & string)[] | 'all'
  /**
   * How `live` runs actions. With `'mirror'` they run on `to` alone, and each side's changes are copied
   * to the other as they happen. With `'compare'` they run on both. Default: `'compare'`.
   */
  live?: 'mirror' | 'compare' | undefined
  /** Called once for each call in `shadow` and `live`. See `createTally`. Default: none. */
  onOutcome?: ((outcome: CallOutcome) => void) | undefined
  /** Default: mismatches, conflicts and errors are logged as warnings. */
  onReport?: ((report: MigrationReport) => void) | undefined
  /** Paths that may differ, such as `updatedAt`, `lines.*.id` or `byId.$key`. Default: none. */
  ignore?: readonly string[] | undefined
  /** How long a call may hold up a comparison or a change of stage, in ms. Default: 10,000. */
  timeout?: number | undefined
}

export type Settings = Pick<
  MigrateOptions,
  'stage' | 'live' | 'onReport' | 'onOutcome' | 'ignore' | 'timeout'
> & {
  once: readonly string[] | 'all'
}
