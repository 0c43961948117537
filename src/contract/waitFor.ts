import type { Subscribe } from '../utils/emitter'

/** `setTimeout` fires at once for anything longer, `Infinity` included. It is about 25 days. */
const LONGEST_TIMER = 2 ** 31 - 1

/** Tries a test after each change. Resolves to whether it passed in time. */
export async function waitFor(
  test: () => unknown,
  subscribe: Subscribe,
  timeout: number,
): Promise<boolean> {
  const deadline = performance.now() + timeout
  while (!test()) {
    const hasChanged = await nextChange(subscribe, deadline - performance.now())
    if (!hasChanged || performance.now() >= deadline) return Boolean(test())
  }
  return true
}

function nextChange(subscribe: Subscribe, timeout: number): Promise<boolean> {
  return new Promise((resolve) => {
    const finish = (hasChanged: boolean): void => {
      clearTimeout(timer)
      unsubscribe()
      resolve(hasChanged)
    }
    const timer =
      timeout > LONGEST_TIMER ? undefined : setTimeout(finish, Math.max(timeout, 0), false)
    // A store that loads as it gains a subscriber tells of it before `subscribe` has returned.
    const unsubscribe = subscribe(() => queueMicrotask(() => finish(true)))
  })
}
