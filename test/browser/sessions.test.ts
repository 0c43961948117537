import { describe, expect, it } from 'vitest'
import { bundle, pageOf } from '../../scripts/page.js'
import { admin, customer, mug, sencha } from '../../stories/shop/data'
import { startBrowser } from '../support/browser'
import { serveShop } from '../support/shopServer'

const KEY = 'stateport:token'
/** The name of the lock and the channel since the first release. */
const SHARED = 'stateport:auth:stateport:token'

const { code } = await bundle('test/browser/pages/sessions.ts')
const newVisit = await serveShop({ cartPerUser: true }, pageOf(code))
const newProfile = await startBrowser()

const stateIn = (tab) => tab.evaluate(() => window.auth.getState())
const whoIn = (tab) => stateIn(tab).then(({ user, status }) => user?.id ?? status)
const login = (tab, { credentials }) =>
  tab.evaluate((credentials) => window.auth.actions.login(credentials), credentials)
const logout = (tab) => tab.evaluate(() => window.auth.actions.logout())
const makeRefreshDue = (tab) => tab.evaluate(() => window.wake(59.1 * 60_000))

async function visit(settings) {
  const server = newVisit()
  const { openTab } = await newProfile()
  const url = `${server.origin}/?${new URLSearchParams({ visit: server.id, ...settings })}`
  async function open() {
    const tab = await openTab(url)
    await expect.poll(() => whoIn(tab)).not.toBe('loading')
    return tab
  }
  return { ...server, open }
}

describe.each(['sessionStorage', 'wrapped sessionStorage'])('two tabs on %s', (storage) => {
  const storedIn = (tab) => tab.evaluate((key) => sessionStorage.getItem(key), KEY)

  async function signInTwice() {
    const { open } = await visit({ storage })
    const tabs = [await open(), await open()]
    for (const tab of tabs) await login(tab, customer)
    await expect.poll(() => storedIn(tabs[0])).toBe(await storedIn(tabs[1]))
    return tabs
  }

  it('stay signed out after a reload', async () => {
    const [first, second] = await signInTwice()
    await logout(first)
    await expect.poll(() => whoIn(second)).toBe('anonymous')
    await second.reload()
    await expect.poll(() => whoIn(second)).toBe('anonymous')
    expect(await storedIn(second)).toBeNull()
  })

  it("keep the other's renewed token after a reload", async () => {
    const [first, second] = await signInTwice()
    const before = await storedIn(first)
    await makeRefreshDue(first)
    await expect.poll(() => storedIn(second)).not.toBe(before)
    await second.reload()
    await expect.poll(() => stateIn(second)).toMatchObject({ token: await storedIn(first) })
  })
})

it.each(['localStorage', 'IndexedDB'])(
  "leaves the next user's token in %s when it hears of the last one's sign-out",
  async (storage) => {
    const { open } = await visit({ storage })
    const first = await open()
    await login(first, admin)
    const { token } = await stateIn(first)
    await login(first, customer)
    const second = await open()
    await first.evaluate((token) => {
      window.auth.actions.setToken(null)
      window.auth.actions.setToken(token)
    }, token)
    await expect.poll(() => whoIn(second)).toBe('admin')
    expect(await whoIn(await open())).toBe('admin')
  },
)

describe("a refresh that brings another user's token", () => {
  it.each(['memory', 'localStorage'])(
    'signs out when a slow one left it, on %s',
    async (storage) => {
      const { open, hold, count } = await visit({ storage })
      const tab = await open()
      await login(tab, customer)
      const slow = hold('refresh')
      await makeRefreshDue(tab)
      await slow.arrived
      await logout(tab)
      await expect.poll(() => count('logout')).toBe(1)
      await login(tab, admin)
      await tab.evaluate(() => {
        window.users = []
        window.auth.subscribe(() => window.users.push(window.auth.getState().user?.id ?? null))
      })
      const loggedOut = tab.waitForResponse(/logout$/)
      slow.release()
      await loggedOut
      expect(await tab.evaluate(() => window.users)).toEqual([null])
      await tab.reload()
      await expect.poll(() => whoIn(tab)).toBe('anonymous')
    },
  )

  it.each(['memory', 'sessionStorage'])(
    'follows a tab that signed them in, on %s',
    async (storage) => {
      const { open, count } = await visit({ storage })
      const [first, second] = [await open(), await open()]
      await login(first, customer)
      await login(second, admin)
      await makeRefreshDue(first)
      await expect.poll(() => whoIn(first)).toBe('admin')
      expect([await whoIn(second), count('logout')]).toEqual(['admin', 0])
    },
  )

  it('signs out when a new tab only found their cookie', async () => {
    const { open, id } = await visit({ storage: 'memory' })
    const first = await open()
    await login(first, customer)
    await first.evaluate(
      ([url, body]) => fetch(url, { method: 'POST', body }).then(() => {}),
      [`/api/${id}/login`, JSON.stringify(admin.credentials)],
    )
    expect(await whoIn(await open())).toBe('admin')
    await makeRefreshDue(first)
    await expect.poll(() => whoIn(first)).toBe('anonymous')
  })
})

it("lets another tab refresh when one tab's refresh never ends", async () => {
  const { open, hold } = await visit({ storage: 'localStorage', timeout: 1000 })
  const first = await open()
  await login(first, customer)
  const second = await open()
  const { token } = await stateIn(second)
  const stuck = hold('refresh', 'request')
  await makeRefreshDue(first)
  await stuck.arrived
  // Its date goes back, so that it will not try again itself.
  await first.evaluate(() => (Date.now = () => 0))
  await makeRefreshDue(second)
  await expect.poll(async () => (await stateIn(second)).token).not.toBe(token)
  expect(await whoIn(second)).toBe('customer')
})

describe('beside a tab of the first release', () => {
  it('refreshes although that tab never gives up the lock', async () => {
    const { open } = await visit({ storage: 'localStorage', timeout: 1000 })
    const [old, tab] = [await open(), await open()]
    await old.evaluate(
      (name) =>
        new Promise((onHeld) => navigator.locks.request(name, () => new Promise(() => onHeld(0)))),
      SHARED,
    )
    await login(tab, customer)
    const { token } = await stateIn(tab)
    await makeRefreshDue(tab)
    const waiting = () => old.evaluate(async () => (await navigator.locks.query()).pending)
    await expect.poll(waiting).toMatchObject([{ name: SHARED }])
    await expect.poll(async () => (await stateIn(tab)).token).not.toBe(token)
    expect(await whoIn(tab)).toBe('customer')
  })

  it('sends and follows its notices', async () => {
    const { open } = await visit({ storage: 'memory' })
    const [old, tab] = [await open(), await open()]
    await old.evaluate((name) => {
      window.channel = new BroadcastChannel(name)
      window.channel.onmessage = ({ data }) => (window.heard = data)
    }, SHARED)
    await login(tab, customer)
    const { token } = await stateIn(tab)
    await expect
      .poll(() => old.evaluate(() => window.heard))
      .toMatchObject({ token, skew: 0, userId: 'customer' })
    await old.evaluate(() =>
      window.channel.postMessage({ token: null, skew: 0, userId: 'customer' }),
    )
    await expect.poll(() => whoIn(tab)).toBe('anonymous')
  })
})

it("does not send one user's queued clearCart with the next user's cookie", async () => {
  const { open, hold, count } = await visit({ storage: 'memory' })
  const tab = await open()
  const openCart = () => tab.evaluate(() => window.openCart())
  await login(tab, admin)
  await openCart()
  await tab.evaluate((mug) => window.cart.actions.addItem(mug), mug)
  await login(tab, customer)
  await openCart()
  const slow = hold('cart/addItem')
  const results = tab.evaluate((sencha) => {
    const { addItem, clearCart } = window.cart.actions
    return Promise.all([addItem(sencha), clearCart()])
  }, sencha)
  await slow.arrived
  await login(tab, admin)
  await openCart()
  slow.release()
  expect([await results, count('cart/clearCart')]).toEqual([[true, false], 0])
  await expect.poll(() => tab.evaluate(() => window.cart.getState().byKey.mug?.quantity)).toBe(1)
})
