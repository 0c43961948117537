import { describe } from '../inspect/describe'
import type { Observer, PortDefinition } from '../core/source'
import { scrub, visibleDifferences } from '../inspect/secrets'
import { visibleArgs } from '../core/visibleArgs'
import { isThenable } from '../utils/values'
import type { Finding } from './reconcile'
import type { MigrationReport, Stage } from './types'

export function toReport(
  port: PortDefinition,
  stage: Stage,
  { kind, call, differences, error }: Finding,
  secrets: readonly string[],
): MigrationReport {
  const hide = <Value>(value: Value): Value => scrub(value, secrets)
  return {
    kind,
    port: port.name,
    stage,
    action: call?.action ?? null,
    args: call ? hide(visibleArgs(port, call)) : [],
    differences: visibleDifferences(port, differences).map(({ path, from, to }) => ({
      path: hide(path),
      from: hide(from),
      to: hide(to),
    })),
    // A secret action's error may quote a token that never reached the state.
    ...(kind === 'error' && {
      error:
        call && port.secret.includes(call.action)
          ? `${error instanceof Error ? error.name : 'Error'} in a secret action`
          : describe(error, secrets),
    }),
  }
}

function warn(report: MigrationReport): void {
  if (report.kind !== 'outside-write') {
    console.warn(`stateport: ${report.kind} while migrating the "${report.port}" port.`, report)
  }
}

/** Delivers a report. A listener that throws or rejects is logged, and does no other harm. */
export function deliver(
  report: MigrationReport,
  observer: Observer | undefined,
  onReport: (report: MigrationReport) => unknown = warn,
): void {
  observer?.onReport?.(report)
  try {
    const result = onReport(report)
    if (isThenable(result)) result.then(undefined, console.error)
  } catch (error) {
    console.error(error)
  }
}
