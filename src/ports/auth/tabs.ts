import type { PersistStorage } from '../../persist'
import type { Saved } from './tokenStore'

/** Says that a user's session was renewed, or ended when `token` is null. */
export interface Notice extends Saved {
  userId: string
}

export interface Tabs {
  tell: (notice: Notice) => void
  /** `onWake` is called when storage may have changed or time may have jumped. */
  listen: (onNotice: (notice: Notice) => void, onWake: (isOnline?: boolean) => void) => () => void
  /** Runs a task while no other tab runs one. */
  alone: (task: () => Promise<void>) => Promise<void>
}

// A lock can pass to the next tab before the news of what this one did has reached it.
const HANDOVER = 500

const turns = new WeakMap<object, Promise<unknown>>()

export function connectTabs(key: string, storage: PersistStorage | undefined): Tabs {
  // On a server, a channel or a lock would join the sessions of different users.
  const inBrowser = typeof document !== 'undefined'
  const name = `stateport:auth:${key}`
  const open = (): BroadcastChannel | undefined =>
    inBrowser && typeof BroadcastChannel !== 'undefined' ? new BroadcastChannel(name) : undefined
  let channel: BroadcastChannel | undefined

  return {
    tell(notice) {
      const sender = channel ?? open()
      sender?.postMessage(notice)
      if (!channel) sender?.close()
    },
    listen(onNotice, onWake) {
      // A React Native app may define `document` for some library, and its `window` has no events.
      const hasEvents = inBrowser && typeof globalThis.window?.addEventListener === 'function'
      const events = hasEvents ? ['storage', 'focus', 'online', 'visibilitychange'] : []
      const wake = ({ type }: Event): void => onWake(type === 'online')
      for (const type of events) window.addEventListener(type, wake)
      const unsubscribe = storage?.subscribe?.(key, () => onWake())
      channel = open()
      if (channel) channel.onmessage = ({ data }) => onNotice(data as Notice)
      return () => {
        for (const type of events) window.removeEventListener(type, wake)
        unsubscribe?.()
        channel?.close()
        channel = undefined
      }
    },
    alone(task) {
      if (inBrowser && globalThis.navigator?.locks) {
        return new Promise((resolve) => {
          const hold = async (): Promise<void> => {
            resolve(await task())
            await new Promise((release) => setTimeout(release, HANDOVER))
          }
          // A sandboxed frame has locks and refuses them.
          navigator.locks.request(name, hold).catch(() => resolve(task()))
        })
      }
      if (!storage) return task()
      const turn = (turns.get(storage) ?? Promise.resolve()).then(task, task)
      turns.set(storage, turn)
      return turn
    },
  }
}
