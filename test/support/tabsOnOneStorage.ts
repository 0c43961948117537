import { jwtAuth } from 'stateport/auth/core'
import { vi } from 'vitest'
import { nextTask } from './helpers'
import { run, tokenFor } from './sessions'

const KEY = 'stateport:token'

/**
 * A tab's index, and what happens there. It is given a new token or none, or it wakes. Or its
 * oldest notice is heard, its oldest request reaches slow storage, or its oldest answer comes back.
 */
export type Step = readonly [
  number,
  'customer' | 'admin' | 'nobody' | 'wake' | 'hear' | 'reach' | 'answer',
]

/** Replaces `BroadcastChannel`. Gives each channel's notices, as functions that deliver them. */
function holdNotices() {
  const inboxes = new Map()
  class HeldChannel {
    constructor() {
      inboxes.set(this, [])
    }
    postMessage(data) {
      for (const [other, inbox] of inboxes) {
        if (other !== this) inbox.push(() => other.onmessage({ data }))
      }
    }
    close() {
      inboxes.delete(this)
    }
  }
  vi.stubGlobal('BroadcastChannel', HeldChannel)
  return inboxes
}

function storageOf(kind, queues) {
  if (kind === 'localStorage') return localStorage
  const wrap = (method) => (key, text) => {
    const use = () => localStorage[method](key, text)
    if (kind === 'wrapped localStorage' || key !== KEY) return use()
    return new Promise((resolve) =>
      queues.reach.push(() => {
        const answer = use()
        queues.answer.push(() => resolve(answer))
      }),
    )
  }
  return { getItem: wrap('getItem'), setItem: wrap('setItem'), removeItem: wrap('removeItem') }
}

function openTab(kind, inboxes) {
  const queues = { reach: [], answer: [] }
  const listen = vi.spyOn(window, 'addEventListener')
  const api = { login: () => new Promise(() => {}) }
  const auth = run(jwtAuth({ api, storage: storageOf(kind, queues) }))
  // The tabs share a window here, so an event on it would wake them all.
  const [, wake] = listen.mock.calls.find(([type]) => type === 'focus')
  listen.mockRestore()
  const hear = [...inboxes.values()].at(-1)
  return { ...auth, wake, queues: { hear, ...queues } }
}

/** Sessions of a signed-in customer, where the test decides the order in which things happen. */
export function tabsOnOneStorage(count, kind) {
  let issued = 0
  const issue = (user) => (user === 'nobody' ? null : tokenFor(user, Date.now(), { jti: issued++ }))
  let lastSet = issue('customer')
  localStorage.setItem(KEY, lastSet)
  const inboxes = holdNotices()
  const tabs = Array.from({ length: count }, () => openTab(kind, inboxes))
  const queues = tabs.flatMap((tab) => Object.values(tab.queues))

  async function take(steps: Step[]) {
    for (const [index, step] of steps) {
      const tab = tabs[index]
      if (step === 'wake') tab.wake()
      else if (step in tab.queues) tab.queues[step].shift()?.()
      else tab.actions.setToken((lastSet = issue(step)))
      await nextTask()
    }
  }

  /** Lets all that is waiting happen. */
  async function finish() {
    const findWaiting = () => queues.find(({ length }) => length > 0)
    while (findWaiting()) {
      findWaiting().shift()()
      await nextTask()
    }
  }

  return {
    take,
    finish,
    at: (index) => tabs[index],
    lastSet: () => lastSet,
    stored: () => localStorage.getItem(KEY),
    held: () => tabs.map((tab) => tab.getState().token),
    [Symbol.dispose]: () => tabs.forEach((tab) => tab.close()),
  }
}
