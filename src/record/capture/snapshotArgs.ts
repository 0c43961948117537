import { copy } from '../../inspect/copy'
import { attempt } from '../../reads/Evaluator'
import { kindOfContainer, toRow } from '../../inspect/rows'

const MOST_PARTS = 200

/** Arguments as they are now: a form may go on changing its object. Large ones are taken for state, which never changes. */
export function snapshotArgs(args: readonly unknown[]): unknown[] {
  return args.map((arg) => {
    const { value, hasThrown } = attempt(() => (isSmall(arg) ? copy(arg) : arg))
    return hasThrown ? arg : value
  })
}

function isSmall(value: unknown): boolean {
  const parts = [value]
  for (const part of parts) {
    if (!kindOfContainer(part)) continue
    const { values } = toRow(part)
    if (parts.length + values.length > MOST_PARTS) return false
    parts.push(...values)
  }
  return true
}
