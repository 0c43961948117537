// @vitest-environment node
import { configureStore } from '@reduxjs/toolkit'
import { SignJWT } from 'jose'
import { authPort, jwtAuth } from 'stateport/auth/core'
import { authSlice, reduxAuth } from 'stateport/auth/redux'
import { createScope } from 'stateport/core'
import { memoryStorage } from 'stateport/persist'
import { beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest'
import { admin } from '../../stories/shop/data'
import { deferred, expectPortError, nextTask } from '../support/helpers'
import { startShop } from '../support/shopServer'

const [MINUTE, HOUR] = [60_000, 3_600_000]
const KEY = 'stateport:token'
const newApi = await startShop()
const secret = new Uint8Array(32)
const sign = (claims) => new SignJWT(claims).setProtectedHeader({ alg: 'HS256' }).sign(secret)

/** A server whose clock is `ahead` of the device's, and whose tokens last an hour. */
function fakeServer(ahead = 0) {
  const signing = new Set()
  const issue = () => {
    const iat = Math.floor((Date.now() + ahead) / 1000)
    const token = sign({ sub: 'a', iat, exp: iat + 3600 })
    signing.add(token)
    return token
  }
  const api = { login: vi.fn(issue), refresh: vi.fn(issue), logout: vi.fn() }
  // Signing takes real time, so the fake clock moves in steps and waits for it.
  async function pass(ms) {
    for (let left = ms; left >= 0; left -= 30_000) {
      await vi.advanceTimersByTimeAsync(Math.min(left, 30_000))
      await Promise.all(signing)
      await nextTask()
    }
  }
  return { api, issue, pass }
}

describe.each([
  ['jwtAuth', jwtAuth],
  [
    'reduxAuth',
    (options) =>
      reduxAuth({ ...options, store: configureStore({ reducer: { auth: authSlice.reducer } }) }),
  ],
])('%s', (_, adapter) => {
  function open(options) {
    const scope = createScope([adapter(options)])
    onTestFinished(scope.dispose)
    return { ...scope.get(authPort), close: scope.dispose }
  }
  async function signedIn(options) {
    const auth = open({ storage: memoryStorage(), ...options })
    expect(await auth.actions.login(admin.credentials)).toBe(true)
    return auth
  }

  it("reads the user from the real server's token, and restores it from the refresh cookie", async () => {
    const api = newApi().auth
    expect((await signedIn({ api })).getState().user).toEqual(admin.user)
    const reloaded = open({ api })
    expect(reloaded.getState().status).toBe('loading')
    await expect
      .poll(reloaded.getState)
      .toMatchObject({ status: 'authenticated', user: admin.user })
  })

  it('tells an unreachable server from a refusal, without the password', async () => {
    const auth = open({ api: { login: () => Promise.reject(new Error('POST teatime failed')) } })
    expect(await auth.actions.login(admin.credentials)).toBe(false)
    expect(auth.getState()).toMatchObject({ isPending: false, error: { code: 'unreachable' } })
    expect(JSON.stringify(auth.getState())).not.toContain('teatime')
  })

  it('maps custom claims', async () => {
    const api = { login: () => sign({ uid: 7, scope: 'a b' }) }
    const auth = await signedIn({
      api,
      claims: ({ uid, scope }) => ({ id: `${uid}`, roles: scope.split(' ') }),
    })
    expect(auth.getState().user).toEqual({ id: '7', roles: ['a', 'b'] })
  })

  it('needs an api', () => expectPortError(() => adapter({}), 'invalid-adapter', '`api`'))

  describe('over time', () => {
    beforeEach(() => void vi.useFakeTimers({ toFake: ['Date', 'setTimeout', 'clearTimeout'] }))

    it.each([0, HOUR, -HOUR])(
      'refreshes once a lifetime, across a reload, with the clock off by %i ms',
      async (ahead) => {
        const { api, pass } = fakeServer(ahead)
        const storage = memoryStorage()
        ;(await signedIn({ api, storage })).close()
        const auth = open({ api, storage })
        const statuses = new Set([auth.getState().status])
        auth.subscribe(() => statuses.add(auth.getState().status))
        await pass(3 * HOUR)
        expect([api.refresh.mock.calls.length, [...statuses]]).toEqual([3, ['authenticated']])
        auth.close()
        expect(vi.getTimerCount()).toBe(0)
      },
    )

    it.each([
      ['with the page open', () => vi.advanceTimersByTime(HOUR)],
      [
        'during sleep',
        () => (vi.setSystemTime(Date.now() + 2 * HOUR), vi.advanceTimersByTime(30_000)),
      ],
    ])('expires %s', async (_, wait) => {
      const auth = await signedIn({ api: { login: fakeServer().issue } })
      wait()
      expect(auth.getState()).toMatchObject({
        status: 'anonymous',
        token: null,
        error: { code: 'expired' },
      })
    })

    it('renews after sleep without passing through anonymous', async () => {
      const { api, pass } = fakeServer()
      const auth = await signedIn({ api })
      const statuses = []
      auth.subscribe(() => statuses.push(auth.getState().status))
      vi.setSystemTime(Date.now() + 5 * HOUR)
      await pass(30_000)
      expect(statuses).toEqual(['loading', 'authenticated'])
    })

    it('backs off while the server is unreachable, and recovers', async () => {
      const { api, issue, pass } = fakeServer()
      const auth = await signedIn({ api })
      api.refresh.mockRejectedValue(new Error('offline'))
      await pass(HOUR - 20_000)
      expect([api.refresh.mock.calls.length, auth.getState().status]).toEqual([6, 'authenticated'])
      await pass(MINUTE)
      expect(auth.getState()).toMatchObject({ status: 'anonymous', token: null })
      api.refresh.mockImplementation(issue)
      await pass(MINUTE)
      expect(auth.getState()).toMatchObject({ status: 'authenticated', error: null })
    })

    it('ends when a refresh is refused', async () => {
      const { api, pass } = fakeServer()
      const storage = memoryStorage()
      const auth = await signedIn({ api, storage })
      api.refresh.mockResolvedValue(null)
      await pass(2 * HOUR)
      expect([auth.getState().status, storage.getItem(KEY), api.refresh.mock.calls.length]).toEqual(
        ['anonymous', null, 1],
      )
    })

    it('is not revived by a refresh that is answered after sign-out', async () => {
      const { api, issue, pass } = fakeServer()
      const storage = memoryStorage()
      const auth = await signedIn({ api, storage })
      const late = deferred()
      api.refresh.mockReturnValue(late.promise)
      await pass(HOUR - 30_000)
      auth.actions.logout()
      late.resolve(await issue())
      await pass(HOUR)
      expect([auth.getState().status, storage.getItem(KEY)]).toEqual(['anonymous', null])
      // The late answer set a new cookie, so the server is told again.
      expect(api.logout).toHaveBeenCalledTimes(2)
    })

    it('sends one refresh for two tabs, and signs both out', async () => {
      const { api, pass } = fakeServer()
      const storage = memoryStorage()
      const tabs = [await signedIn({ api, storage }), open({ api, storage })]
      await pass(HOUR + MINUTE)
      expect(api.refresh).toHaveBeenCalledOnce()
      expect(tabs.map((tab) => tab.getState().token)).toEqual([
        storage.getItem(KEY),
        expect.any(String),
      ])
      tabs[1].actions.logout()
      expect(tabs.map((tab) => tab.getState().status)).toEqual(['anonymous', 'anonymous'])
    })

    it('times a token that was loaded from outside', async () => {
      const { api, issue, pass } = fakeServer()
      const auth = open({ api, storage: memoryStorage() })
      auth.load({ status: 'authenticated', user: admin.user, token: await issue() })
      await pass(HOUR)
      expect([api.refresh.mock.calls.length, auth.getState().status]).toEqual([1, 'authenticated'])
    })
  })

  describe('with storage', () => {
    it('is loading, never anonymous, while slow storage is read', async () => {
      const { api, issue } = fakeServer()
      const stored = memoryStorage({ [KEY]: ` "${await issue()}"\n` })
      const auth = open({
        api,
        storage: { ...stored, getItem: async (key) => stored.getItem(key) },
      })
      const statuses = [auth.getState().status]
      auth.subscribe(() => statuses.push(auth.getState().status))
      await nextTask()
      expect(statuses).toEqual(['loading', 'authenticated'])
    })

    it.each(['junk', 'a.b.c', '{}'])('reports the stored token %s', (text) => {
      const auth = open({ api: fakeServer().api, storage: memoryStorage({ [KEY]: text }) })
      expect(auth.getState()).toMatchObject({
        status: 'anonymous',
        error: { code: 'invalid-token' },
      })
    })

    it('works in memory when storage is blocked', async () => {
      const blocked = () => {
        throw new Error('blocked')
      }
      const auth = open({
        api: fakeServer().api,
        storage: { getItem: blocked, setItem: blocked, removeItem: blocked },
      })
      expect(auth.getState()).toMatchObject({ status: 'anonymous', error: { code: 'storage' } })
      await auth.actions.login({})
      expect(auth.getState().status).toBe('authenticated')
    })

    it('does not let a slow write outlive a sign-out', async () => {
      const stored = memoryStorage()
      const gate = deferred()
      const storage = {
        ...stored,
        setItem: (key, text) => gate.promise.then(() => stored.setItem(key, text)),
      }
      const auth = await signedIn({ api: fakeServer().api, storage })
      auth.actions.logout()
      gate.resolve()
      await nextTask()
      expect([stored.getItem(KEY), auth.getState().status]).toEqual([null, 'anonymous'])
    })
  })
})

describe('reduxAuth, mounted again on one store', () => {
  beforeEach(() => void vi.useFakeTimers({ toFake: ['Date', 'setTimeout', 'clearTimeout'] }))

  async function signIn(options) {
    const store = configureStore({ reducer: { auth: authSlice.reducer } })
    let scope = createScope([reduxAuth({ ...options, store })])
    onTestFinished(() => scope.dispose())
    await scope.get(authPort).actions.login({})
    return (more?) => {
      scope.dispose()
      scope = createScope([reduxAuth({ ...options, ...more, store })])
      return scope.get(authPort)
    }
  }

  it("keeps the store's token, with a fast clock or with empty storage", async () => {
    const fast = await signIn({
      api: { login: fakeServer(-2 * HOUR).issue },
      storage: memoryStorage(),
    })
    const { api, pass } = fakeServer()
    const preloaded = await signIn({ api })
    api.refresh.mockClear()
    const auths = [fast(), preloaded({ storage: memoryStorage() })]
    await pass(HOUR - 30_000)
    expect(auths.map((auth) => auth.getState().status)).toEqual(['authenticated', 'authenticated'])
    expect(api.refresh).toHaveBeenCalledOnce()
  })

  it("is not revived by the last instance's late refresh", async () => {
    const { api, issue, pass } = fakeServer()
    const remount = await signIn({ api })
    const late = deferred()
    api.refresh.mockReturnValue(late.promise)
    await pass(HOUR - 30_000)
    const auth = remount()
    auth.actions.logout()
    late.resolve(await issue())
    await pass(MINUTE)
    expect(auth.getState().status).toBe('anonymous')
  })
})
