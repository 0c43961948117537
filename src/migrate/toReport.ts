import type { Call, PortDefinition } from '../core/source'
import { visibleArgs } from '../core/visibleArgs'
import { describe } from '../inspect/describe'
import type { Difference } from '../inspect/differences'
import { scrub, visibleDifferences } from '../inspect/secrets'
import type { MigrationReport, Stage } from './types'

/** A report before its secrets are hidden. */
export interface Finding extends Pick<MigrationReport, 'kind' | 'count' | 'conflict'> {
  /** Default: the stage in force. */
  stage?: Stage
  call?: Call | undefined
  differences: Difference[]
  error?: unknown
}

const MOST_DIFFERENCES = 100

export function toReport(
  port: PortDefinition,
  { kind, stage, call, differences, error, ...more }: Finding & { stage: Stage },
  secrets: readonly string[],
): MigrationReport {
  const hide = <Value>(value: Value): Value => scrub(value, secrets)
  const visible = visibleDifferences(port, differences).slice(0, MOST_DIFFERENCES)
  // A secret action's error may quote a token that never reached the state.
  const isSecret = call && port.secret.includes(call.action)
  const errorName = error instanceof Error ? error.name : 'Error'
  return {
    kind,
    port: port.name,
    stage,
    action: call?.action ?? null,
    args: call ? hide(visibleArgs(port, call)) : [],
    differences: visible.map(({ path, from, to }) => ({
      path: hide(path),
      from: hide(from),
      to: hide(to),
    })),
    ...(kind === 'error' && {
      error: isSecret ? `${errorName} in a secret action` : describe(error, secrets),
    }),
    ...more,
  }
}
