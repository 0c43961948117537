import { isObject } from '../../utils/values'
import { fromRow, kindOfContainer, toRow } from '../../inspect/rows'
import { applySplices, Changed, refill } from '../containers'

const unfolded = new WeakMap<object, object>()

/**
 * A recorded value, with each `Changed` in it worked out. That waits until the value is read, since a
 * thousand versions of a long list are seldom all needed.
 */
export function unfold(value: unknown): unknown {
  if (!isObject(value) || value instanceof Date) return value
  const known = unfolded.get(value)
  if (known) return known
  const whole = value instanceof Changed ? build(value) : value
  unfolded.set(value, whole)
  const { keys, values } = toRow(whole)
  const parts = values.map(unfold)
  if (parts.some((part, at) => !Object.is(part, values[at]))) refill(whole, keys, parts)
  return whole
}

function build(last: Changed): object {
  const chain: Changed[] = []
  let base: object = last
  while (base instanceof Changed && !unfolded.has(base)) {
    chain.push(base)
    base = base.base
  }
  const whole = unfolded.get(base) ?? base
  const row = chain.reduceRight(
    (before, { splices }) => applySplices(before, splices),
    toRow(whole),
  )
  return fromRow(kindOfContainer(whole)!, row)
}
