import { describe, describeCall } from '../inspect/describe'
import type { Difference } from '../inspect/differences'
import type { Call, PortDefinition } from '../core/source'
import { visibleArgs } from '../core/visibleArgs'
import { visibleDifferences } from '../inspect/secrets'

const SHOWN = 5

/** The calls that were made and what then differed, with secrets hidden. */
export function explain(
  port: PortDefinition,
  calls: readonly Call[],
  found: readonly Difference[],
  [fromLabel, toLabel]: [string, string],
  secrets: readonly string[],
): string {
  const width = Math.max(fromLabel.length, toLabel.length) + 1
  const line = (label: string, value: unknown): string =>
    `  ${`${label}:`.padEnd(width)} ${describe(value, secrets)}`
  return [
    calls.length ? 'After:' : 'Before any call,',
    ...calls.map(
      (call, at) => `  ${at + 1}. ${describeCall(call.action, visibleArgs(port, call), secrets)}`,
    ),
    ...visibleDifferences(port, found)
      .slice(0, SHOWN)
      .flatMap(({ path, from, to }) => [
        `${path || 'the value'} differs:`,
        line(fromLabel, from),
        line(toLabel, to),
      ]),
  ].join('\n')
}
