import { sharedName } from './sharedName'

export interface LockOptions {
  /** Without Web Locks, tasks with the same name and scope take turns. Default: none do. */
  scope?: object | undefined
  /** After this many milliseconds, the task runs without the lock. Default: no limit. */
  maxWait?: number | undefined
  /** After this many milliseconds, the lock passes on though the task runs. Default: no limit. */
  maxHold?: number | undefined
  /** Milliseconds to keep a Web Lock after the task, so that its news arrives first. Default: 0. */
  handover?: number | undefined
}

const LONGEST_TIMER = 2 ** 31 - 1

/** The end of the last turn that was asked for, by scope and name. */
const queues = new WeakMap<object, Map<string, Promise<unknown>>>()

/**
 * Runs a task once, while no other tab runs one under this name, and gives its result. The task
 * never starts synchronously. It is told `true` when it runs because `maxWait` has passed.
 */
export async function withLock<Result>(
  name: string,
  task: (gaveUpWaiting: boolean) => Result | PromiseLike<Result>,
  { scope, maxWait, maxHold, handover }: LockOptions = {},
): Promise<Result> {
  let release!: () => void
  const released = new Promise<void>((resolve) => {
    release = resolve
  })
  const webLock = requestWebLock(name, released, handover)
  const granted = webLock?.catch(() => joinQueue(scope, name, released))
  const gaveUpWaiting = await outlasts(granted ?? joinQueue(scope, name, released), maxWait)
  const result = (async () => task(gaveUpWaiting))()
  void outlasts(result, maxHold).then(release)
  return result
}

/** Resolves when the lock is granted. Rejects in a sandboxed frame, which has locks and refuses them. */
function requestWebLock(
  name: string,
  released: Promise<void>,
  handover: number | undefined,
): Promise<void> | undefined {
  const shared = sharedName(name)
  const locks = globalThis.navigator?.locks
  if (!shared || !locks) return undefined
  return new Promise((grant, refuse) => {
    const hold = async (): Promise<void> => {
      grant()
      await released
      if (handover) await new Promise((resolve) => setTimeout(resolve, handover))
    }
    locks.request(shared, hold).catch(refuse)
  })
}

/** Resolves when the turns before this one have ended. */
function joinQueue(
  scope: object | undefined,
  name: string,
  released: Promise<void>,
): Promise<unknown> {
  if (!scope) return Promise.resolve()
  const queue = queues.get(scope) ?? new Map<string, Promise<unknown>>()
  const earlier = queue.get(name) ?? Promise.resolve()
  const ended = earlier.then(() => released)
  queues.set(scope, queue.set(name, ended))
  return earlier
}

/** Waits for a promise to settle, and says whether the limit came first. */
function outlasts(promise: Promise<unknown>, limit = Infinity): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = limit > LONGEST_TIMER ? undefined : setTimeout(() => resolve(true), limit)
    const onSettled = (): void => {
      clearTimeout(timer)
      resolve(false)
    }
    promise.then(onSettled, onSettled)
  })
}
