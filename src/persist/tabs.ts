import type { PersistStorage } from './storage'

export interface Tabs {
  /** Tells other tabs to read again. */
  announce: () => void
  stop: () => void
}

/** Calls the listener whenever another tab may have written the key. */
export function watch(
  storage: PersistStorage | undefined,
  key: string,
  listener: () => void,
): Tabs {
  // Web Storage has its own event. On a server, a channel would join unrelated requests.
  const open = (): BroadcastChannel | undefined =>
    storage &&
    !storage.subscribe &&
    !('length' in storage) &&
    globalThis.document &&
    globalThis.BroadcastChannel
      ? new BroadcastChannel(`stateport:${key}`)
      : undefined
  let channel = open()
  if (channel) channel.onmessage = listener
  const onStorage = (event: StorageEvent): unknown => (event.key ?? key) === key && listener()
  globalThis.addEventListener?.('storage', onStorage)
  const unsubscribe = storage?.subscribe?.(key, listener)
  return {
    announce() {
      // A write may end after `stop`.
      const sender = channel ?? open()
      sender?.postMessage(0)
      if (!channel) sender?.close()
    },
    stop() {
      channel = void channel?.close()
      globalThis.removeEventListener?.('storage', onStorage)
      unsubscribe?.()
    },
  }
}

type Task = () => PromiseLike<void> | void

const turns = new WeakMap<object, Map<string, PromiseLike<void>>>()

/**
 * Runs a task at once. After one has had to wait, the storage is known to be asynchronous, and
 * tasks on that key take turns, in this tab and across tabs.
 */
export function inTurn(storage: object, key: string, task: Task): void {
  const queue = turns.get(storage) ?? new Map<string, PromiseLike<void>>()
  // A sandboxed frame has locks and refuses them.
  const turn =
    queue
      .get(key)
      ?.then(() =>
        globalThis.document && globalThis.navigator?.locks
          ? navigator.locks.request(`stateport:${key}`, task).catch(task)
          : task(),
      ) ?? task()
  if (turn) turns.set(storage, queue.set(key, turn))
}
