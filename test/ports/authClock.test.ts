// @vitest-environment node
import { decodeJwt } from 'jose'
import { memoryStorage } from 'stateport/persist'
import { beforeEach, describe, expect, it, vi } from 'vitest'
import released from '../fixtures/tokens-1.json'
import { nextTask } from '../support/helpers'
import { sessionAdapters, tokenFor } from '../support/sessions'

const [MINUTE, HOUR] = [60_000, 3_600_000]
const expiryOf = (token) => decodeJwt(token).exp * 1000
const login = async () => null

beforeEach(() => {
  const now = new Date(released.deviceTime)
  vi.useFakeTimers({ toFake: ['Date', 'setTimeout', 'clearTimeout'], now })
})

/** Lets time pass. Gives the statuses seen, and the seconds for which a dead token was shown. */
async function watch(auth, duration, fastBy = 0) {
  const statuses = new Set()
  let secondsDead = 0
  for (let passed = 0; passed < duration; passed += 10_000) {
    await vi.advanceTimersByTimeAsync(10_000)
    const { status, token } = auth.getState()
    statuses.add(status)
    if (token && expiryOf(token) <= Date.now() - fastBy) secondsDead += 10
  }
  return { statuses: [...statuses], secondsDead }
}

const alwaysSignedIn = { statuses: ['authenticated'], secondsDead: 0 }

/** As on iOS and Android, a key is letters, digits, dots, dashes and underscores. */
function keychain(disk, refusal) {
  const guarded =
    (method) =>
    (key, ...rest) => {
      const isRefused = /[^\w.-]/.test(key) && (refusal !== 'on writing' || method === 'setItem')
      if (!isRefused) return Promise.resolve(disk[method](key, ...rest))
      if (refusal === 'by throwing') throw new Error('Invalid key')
      return Promise.reject(new Error('Invalid key'))
    }
  return {
    getItem: guarded('getItem'),
    setItem: guarded('setItem'),
    removeItem: guarded('removeItem'),
  }
}

describe.each(sessionAdapters)('%s', (_, open) => {
  describe('with a refresh that answers from a cache', () => {
    it.each([0, 30, 50, 57, 59.9])('never shows a dead token, from %d minutes in', async (age) => {
      let cached = tokenFor('a', Date.now() - age * MINUTE)
      const refresh = vi.fn(async () => {
        if (Date.now() >= expiryOf(cached)) cached = tokenFor('a')
        return cached
      })
      expect(await watch(open({ api: { login, refresh } }), 2 * HOUR)).toEqual(alwaysSignedIn)
      expect(refresh.mock.calls.length).toBeLessThan(25)
    })

    it('never shows a dead token when every answer is 50 minutes old', async () => {
      const refresh = async () => tokenFor('a', Date.now() - 50 * MINUTE)
      expect(await watch(open({ api: { login, refresh } }), HOUR)).toEqual(alwaysSignedIn)
    })

    it('signs out at the expiry when the cache never renews, and backs off', async () => {
      const cached = tokenFor('a', Date.now() - 50 * MINUTE)
      const refresh = vi.fn(async () => cached)
      const auth = open({ api: { login, refresh } })
      expect((await watch(auth, 20 * MINUTE)).secondsDead).toBe(0)
      expect(auth.getState()).toMatchObject({ status: 'anonymous', error: { code: 'expired' } })
      expect(refresh.mock.calls.length).toBeLessThan(25)
    })
  })

  it.each([
    [-60, 4],
    [30, 7],
    [53, 31],
    [58.9, 5],
    [59.9, 5],
    [60, 4],
    [600, 4],
  ])(
    'with no sign-in and a clock %d minutes fast, asks at most %i times in 3 h',
    async (by, most) => {
      const refresh = vi.fn(async () => tokenFor('a', Date.now() - by * MINUTE))
      const auth = open({ api: { login, refresh } })
      expect(await watch(auth, 3 * HOUR - MINUTE, by * MINUTE)).toEqual(alwaysSignedIn)
      expect(refresh.mock.calls.length).toBeLessThanOrEqual(most)
    },
  )

  it("forgets a clock's error once the clock has been put right", async () => {
    const api = {
      login: async () => tokenFor('a', Date.now() - HOUR),
      refresh: async () => tokenFor('a'),
    }
    const storage = memoryStorage()
    const auth = open({ api, storage })
    await auth.actions.login({})
    await vi.advanceTimersByTimeAsync(HOUR)
    expect(storage.getItem('stateport:token:clock')).toBeNull()
    expect(await watch(auth, 2 * HOUR)).toEqual(alwaysSignedIn)
  })

  describe.each(['stateport:token', 'session'])('under %s', (storageKey) => {
    it('opens the token and the clock that the first release stored', async () => {
      const auth = open({ api: { login }, storage: memoryStorage(released.stored), storageKey })
      await vi.advanceTimersByTimeAsync(HOUR - 1)
      expect(auth.getState().user).toEqual({ id: 'zoe', name: 'Zoë', roles: ['admin'] })
      await vi.advanceTimersByTimeAsync(1)
      expect(auth.getState().error.code).toBe('expired')
    })

    it('stores them as that release did, for its open tabs to read', async () => {
      const storage = memoryStorage()
      const api = { login: async () => released.stored[storageKey] }
      await open({ api, storage, storageKey }).actions.login({})
      for (const key of [storageKey, `${storageKey}:clock`])
        expect(storage.getItem(key)).toBe(released.stored[key])
    })
  })

  describe.each(['by rejecting', 'by throwing', 'on writing'])(
    'on a keychain that refuses a colon %s',
    (refusal) => {
      it.each([0, 2 * HOUR])(
        'restores and ends a session, with the clock %i ms fast',
        async (by) => {
          const disk = memoryStorage()
          const api = { login: async () => tokenFor('a', Date.now() - by) }
          const options = { api, storage: keychain(disk, refusal), storageKey: 'session' }
          const first = open(options)
          await first.actions.login({})
          await nextTask()
          expect(first.getState().error).toBeNull()
          first.close()

          const second = open(options)
          await nextTask()
          expect(second.getState()).toMatchObject({ status: 'authenticated', error: null })
          second.actions.logout()
          await nextTask()
          expect(second.getState().error).toBeNull()
          expect([disk.getItem('session'), disk.getItem('session_clock')]).toEqual([null, null])
        },
      )
    },
  )

  it('reports a keychain that refuses the key of the token itself', async () => {
    const auth = open({ api: { login }, storage: keychain(memoryStorage(), 'by rejecting') })
    await nextTask()
    expect(auth.getState()).toMatchObject({ status: 'anonymous', error: { code: 'storage' } })
  })
})
