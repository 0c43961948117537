import type { Difference } from '../inspect/differences'
import type { ActionName, Adapter, AdapterOptions } from '../core/types'

/**
 * - `'old'`: only `from` is used.
 * - `'shadow'`: `from` is read. Actions go to `from`, then `to`, and the two are compared.
 * - `'live'`: `to` is read. Actions go to `to`, then `from`, and the two are compared.
 * - `'new'`: only `to` is used.
 */
export type Stage = 'old' | 'shadow' | 'live' | 'new'

export interface MigrationReport {
  kind: 'mismatch' | 'error' | 'outside-write'
  port: string
  stage: Stage
  /** The call that the report is about, the latest if several overlapped. Null if there is none. */
  action: string | null
  args: readonly unknown[]
  /** The first hundred at most. */
  differences: readonly Difference[]
  /** For an `'error'`, what went wrong. It is text, because an error object may hold a request. */
  error?: string
}

export interface MigrateOptions<Members = unknown, Derived = unknown> extends AdapterOptions {
  from: Adapter<Members, Derived>
  to: Adapter<NoInfer<Members>, NoInfer<Derived>>
  /** Follows re-renders, in either direction, with no remount. */
  stage: Stage
  /**
   * Actions that must not run twice, such as a payment. They run only on the side being read, and
   * the state that they leave is loaded into the other. List too any action that changes state
   * later without returning a promise, or `live` applies its change twice.
   */
  once: readonly (ActionName<NoInfer<Members>> & string)[] | 'all'
  /** Default: mismatches and errors are logged as warnings. */
  onReport?: ((report: MigrationReport) => void) | undefined
  /** Paths that may differ, such as `updatedAt` or `lines.*.id`. Default: none. */
  ignore?: readonly string[] | undefined
  /** How long a call may hold up a comparison or a change of stage, in ms. Default: 10,000. */
  timeout?: number | undefined
}

export type Settings = Pick<MigrateOptions, 'stage' | 'onReport' | 'ignore' | 'timeout'> & {
  once: readonly string[] | 'all'
}
