import { PortError, type Port } from '../core'

export const DEFAULT_TIMEOUT = 30_000

/** What `within` gives in place of an answer that has not come. */
export const TIMED_OUT: unique symbol = /* @__PURE__ */ Symbol('timed out')

// A timer with a longer delay fires at once.
const LONGEST_DELAY = 2 ** 31 - 1

export function checkTimeout({ name }: Pick<Port, 'name'>, timeout: unknown): void {
  if (timeout === undefined || (typeof timeout === 'number' && timeout > 0)) return
  throw new PortError(
    'invalid-adapter',
    `\`timeout\` of the "${name}" port must be a number of milliseconds above 0. ` +
      'Pass `Infinity` for no limit.',
  )
}

/** Waits for a request, but no longer than `timeout`. The request itself goes on. */
export function within<Answer>(
  timeout: number,
  request: Promise<Answer>,
): Promise<Answer | typeof TIMED_OUT> {
  if (timeout > LONGEST_DELAY) return request
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => resolve(TIMED_OUT), timeout)
    // In Node, a mock that never answers must not keep the process alive.
    const handle = timer as { unref?: () => void }
    handle.unref?.()
    void request.then(resolve, reject).finally(() => clearTimeout(timer))
  })
}
