import type { Live, Values } from '../core/internals'

/** Receives the member's last notified value, or nothing when that may not be what was shown. */
export type Listener = (before?: unknown) => void

/** An instance as components read it, with its subscribers indexed by member. */
export interface Feed {
  /** Fields, derived fields and actions. */
  get: () => Values
  getServer: () => Values
  listen: (member: string, listener: Listener) => void
  unlisten: (member: string, listener: Listener) => void
}

/** With `preview`, the feed is constant: the provider makes a new one for each value. */
export function createFeed(instance: Live, preview?: Values): Feed {
  const { getState, actions, source, project } = instance
  const index = new Map<string, Set<Listener>>()
  let state = preview ?? getState()
  let members: Values = { ...state, ...actions }
  let notified: Values
  let steps = 0
  let disconnect: (() => void) | undefined

  // A boundary that hydrates late must still see what the server rendered.
  const serverFields = !preview && source.getServerFields?.()
  const server = serverFields ? { ...project(serverFields), ...actions } : members

  const get = (): Values => {
    if (!preview && state !== (state = getState())) {
      members = { ...state, ...actions }
      steps++
    }
    return members
  }

  const wake = (): void => {
    const before = notified
    const now = (notified = get())
    // A store that batches its notifications lets components render states that were never
    // announced. Comparing first and last would miss those, so every reader checks for itself.
    const isExact = steps < 2
    steps = 0
    index.forEach((listeners, member) => {
      if (isExact && Object.is(before[member], now[member])) return
      const value = isExact ? before[member] : undefined
      listeners.forEach((listener) => listener(value))
    })
  }

  return {
    get,
    getServer: () => server,
    listen(member, listener) {
      if (!index.size && !preview) {
        notified = get()
        steps = 0
        disconnect = instance.subscribe(wake)
      }
      const listeners = index.get(member)
      if (listeners) listeners.add(listener)
      else index.set(member, new Set([listener]))
    },
    unlisten(member, listener) {
      const listeners = index.get(member)
      if (listeners?.delete(listener) && !listeners.size) index.delete(member)
      if (!index.size) disconnect?.()
    },
  }
}
