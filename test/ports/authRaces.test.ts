// @vitest-environment node
import { memoryStorage } from 'stateport/persist'
import { describe, expect, it, vi } from 'vitest'
import { admin, customer } from '../../stories/shop/data'
import { expectPortError } from '../support/helpers'
import { sessionAdapters, tokenFor } from '../support/sessions'
import { startShop } from '../support/shopServer'

const MINUTE = 60_000
const newShop = await startShop()
const soon = (read) => expect.poll(read, { timeout: 10_000 })

/** Storage whose `wake` moves the date on, as a device does that wakes and gets the focus. */
function wakingStorage() {
  const listeners = new Set<() => void>()
  const subscribe = (_, listener) => {
    listeners.add(listener)
    return () => listeners.delete(listener)
  }
  function wake(later) {
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + later, shouldAdvanceTime: true })
    for (const listener of listeners) listener()
  }
  return { ...memoryStorage(), subscribe, wake }
}

describe.each(sessionAdapters)('%s on a real server', (_, open) => {
  async function signedIn(shop, options?) {
    const storage = wakingStorage()
    const auth = open({ api: shop.auth, storage, ...options })
    await auth.actions.login(customer.credentials)
    return { ...auth, storage, makeRefreshDue: () => storage.wake(59.1 * MINUTE) }
  }

  async function expectNobodyAfterReload(shop) {
    await soon(open({ api: shop.auth }).getState).toMatchObject({ status: 'anonymous' })
  }

  describe("with one user's cookie left over another's", () => {
    it.each(['refresh', 'login'])(
      'signs out after a late %s, and drops the cookie',
      async (path) => {
        const shop = newShop()
        const { actions, getState, subscribe, storage, makeRefreshDue } = await signedIn(shop)
        const slow = shop.hold(path)
        if (path === 'refresh') makeRefreshDue()
        else void actions.login(customer.credentials)
        await slow.arrived
        await actions.login(admin.credentials)
        const users = new Set([getState().user.id])
        subscribe(() => users.add(getState().user?.id))
        slow.release()
        await soon(getState).toMatchObject({ status: 'anonymous', error: { code: 'expired' } })
        expect([[...users], storage.getItem('stateport:token')]).toEqual([
          ['admin', undefined],
          null,
        ])
        await soon(() => shop.count('logout')).toBe(1)
        await expectNobodyAfterReload(shop)
      },
    )

    it('signs out at the next refresh when it never saw the late answer', async () => {
      const shop = newShop()
      const { getState, makeRefreshDue } = await signedIn(shop)
      await shop.auth.login(admin.credentials)
      makeRefreshDue()
      await soon(getState).toMatchObject({ user: null, error: { code: 'expired' } })
    })

    it('stays signed in when the late answer left no cookie', async () => {
      const shop = newShop()
      const refresh = vi.fn(shop.auth.refresh)
      let answerLate
      refresh.mockReturnValueOnce(new Promise((resolve) => (answerLate = resolve)))
      const auth = await signedIn(shop, { api: { ...shop.auth, refresh } })
      auth.makeRefreshDue()
      await soon(() => refresh).toHaveBeenCalledOnce()
      await auth.actions.login(admin.credentials)
      const { token } = auth.getState()
      answerLate(tokenFor('customer'))
      await soon(() => auth.getState().token).not.toBe(token)
      expect(auth.getState()).toMatchObject({ status: 'authenticated', user: admin.user })
    })

    it('drops a cookie that came during a sign-in which then failed', async () => {
      const shop = newShop()
      const refresh = vi.fn(shop.auth.refresh)
      const { actions, makeRefreshDue } = await signedIn(shop, { api: { ...shop.auth, refresh } })
      const [slowRefresh, slowLogin] = [shop.hold('refresh'), shop.hold('login')]
      makeRefreshDue()
      await slowRefresh.arrived
      actions.setToken(null)
      const login = actions.login({ ...admin.credentials, password: 'wrong' })
      slowRefresh.release()
      await refresh.mock.results[0].value
      slowLogin.release()
      expect(await login).toBe(false)
      await soon(() => shop.count('logout')).toBe(1)
      await expectNobodyAfterReload(shop)
    })
  })

  describe('with a request that never ends', () => {
    const timeout = 1000

    it('counts a first refresh as unreachable, and tries again', async () => {
      const shop = newShop()
      await shop.auth.login(customer.credentials)
      shop.hold('refresh', 'request')
      const { getState, subscribe } = open({ api: shop.auth, timeout })
      const seen = []
      subscribe(() => seen.push([getState().status, getState().error?.code]))
      await soon(() => seen).toEqual([
        ['anonymous', 'unreachable'],
        ['authenticated', undefined],
      ])
    })

    it('takes the answer if it comes after all, since the cookie is spent', async () => {
      const shop = newShop()
      await shop.auth.login(customer.credentials)
      const slow = shop.hold('refresh')
      const { getState, subscribe } = open({ api: shop.auth, timeout })
      subscribe(() => getState().error?.code === 'unreachable' && slow.release())
      await soon(getState).toMatchObject({ status: 'authenticated', user: customer.user })
    })

    it('says that a sign-out did not reach the server', async () => {
      const shop = newShop()
      const { actions, getState } = await signedIn(shop, { timeout })
      shop.hold('logout', 'request')
      actions.logout()
      await soon(getState).toMatchObject({ status: 'anonymous', error: { code: 'unreachable' } })
    })

    it('gives a refresh 30 s by default, and a sign-in as long as it needs', async () => {
      vi.useFakeTimers()
      const never = () => new Promise(() => {})
      const { actions, getState } = open({ api: { login: never, refresh: never } })
      void actions.login({})
      await vi.advanceTimersByTimeAsync(29_999)
      expect(getState().status).toBe('loading')
      await vi.advanceTimersByTimeAsync(1)
      expect(getState()).toMatchObject({ isPending: true, error: { code: 'unreachable' } })
    })

    it('refuses a timeout that is no time', () => {
      const options = { api: newShop().auth, timeout: 0 }
      expectPortError(() => open(options), 'invalid-adapter', '`timeout` of the "auth" port')
    })
  })

  it('renews a cached token by its own expiry', async () => {
    const shop = newShop()
    const storage = wakingStorage()
    const cached = await shop.auth.login(customer.credentials)
    const refresh = vi.fn(shop.auth.refresh).mockResolvedValueOnce(cached)
    const auth = open({ api: { ...shop.auth, refresh }, storage })
    auth.actions.setToken(tokenFor('customer', Date.now() - 10 * MINUTE))
    storage.wake(50 * MINUTE)
    await soon(() => auth.getState().token).toBe(cached)
    storage.wake(9.1 * MINUTE)
    await soon(() => auth.getState().token).not.toBe(cached)
    expect([auth.getState().status, shop.count('refresh')]).toEqual(['authenticated', 1])
  })

  it('keeps the same user object through a refresh', async () => {
    const { getState, makeRefreshDue } = await signedIn(newShop())
    const { user, token } = getState()
    makeRefreshDue()
    await soon(() => getState().token).not.toBe(token)
    expect(getState().user).toBe(user)
  })
})
