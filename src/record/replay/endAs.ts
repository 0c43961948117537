import { isObject, type Values } from '../../utils/values'
import type { Ending, Invocation, Settling } from '../format'
import { unfold } from './unfold'

/** Ends a call as the recorded one did: it invokes the same callbacks, and returns or throws the same. */
export function endAs(
  { unwrap, has, callbacks = [], ...settling }: Ending,
  args: unknown[],
): unknown {
  for (const invocation of callbacks) {
    // Queued now, it runs before whoever awaits the result.
    if (invocation.later) void Promise.resolve().then(() => invoke(invocation, args))
    else invoke(invocation, args)
  }
  const result = settle(settling)
  if (!unwrap && !has) return result
  const carried = { ...(unfold(has) as Values), ...(unwrap && { unwrap: () => settle(unwrap) }) }
  return result instanceof Promise
    ? Object.assign(result, carried)
    : { ...(result as Values), ...carried }
}

function settle(settling: Settling): unknown {
  if ('throws' in settling) throw unfold(settling.throws)
  if ('resolves' in settling) return Promise.resolve(unfold(settling.resolves))
  if ('rejects' in settling) return Promise.reject(unfold(settling.rejects))
  return settling.pending ? new Promise(() => {}) : unfold(settling.returns)
}

function invoke({ at, args }: Invocation, given: unknown[]): void {
  const callback = at.reduce<unknown>(
    (holder, key) => (isObject(holder) && Object.hasOwn(holder, key) ? holder[key] : undefined),
    given,
  )
  if (typeof callback === 'function') callback(...args.map(unfold))
}
