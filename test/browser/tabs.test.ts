import { Hono } from 'hono'
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, it } from 'vitest'
import { bundle, pageOf } from '../../scripts/page.js'
import { customer } from '../../stories/shop/data'
import { createApp } from '../../stories/shop/server/app'
import { startBrowser } from '../support/browser'
import { listen } from '../support/listen'

const { code, modules } = await bundle('test/browser/pages/tabs.ts')
const requests: string[] = []
const origin = await listen(
  new Hono()
    .use((c, next) => (requests.push(c.req.path), next()))
    .route('/', createApp({ tokenLifetime: 6 }))
    .get('*', (c) => pageOf(code)(c.req.raw)),
)
const newProfile = await startBrowser()

it('shows a stored cart on a page with no React', async () => {
  expect(modules.filter((id) => /node_modules\/react/.test(id))).toEqual([])
  const page = await (await newProfile()).openTab(origin)
  await page.getByRole('button').dblclick()
  await page.reload()
  expect(await page.getByRole('button').textContent()).toBe('Add tea (2 for €9.00)')
})

describe.each(['localStorage', 'IndexedDB', 'localForage'])('two tabs on %s', (storage) => {
  const keysIn = (tab) =>
    tab.evaluate(() =>
      window.cart.getState().lines.map(({ key, quantity }) => `${quantity} ${key}`),
    )

  it('end with the same 100 lines, before and after a reload', async () => {
    const { openTab } = await newProfile()
    const url = `${origin}/?cart&storage=${storage}`
    const tabs = [await openTab(url), await openTab(url)]
    const ids = Array.from({ length: 100 }, (_, at) => `item-${at}`)
    for (const [at, id] of ids.entries()) {
      await tabs[at % 2].evaluate(
        (id) => window.cart.actions.addItem({ id, name: id, price: 1 }),
        id,
      )
      await sleep(20)
    }
    const expected = ids.map((id) => `1 ${id}`).sort()
    for (const tab of tabs)
      await expect.poll(async () => (await keysIn(tab)).sort()).toEqual(expected)
    const lines = await keysIn(tabs[0])
    expect(await keysIn(tabs[1])).toEqual(lines)
    await tabs[0].reload()
    await expect.poll(() => keysIn(tabs[0])).toEqual(lines)
  })
})

const countIn = (tab) => tab.evaluate(() => window.cart.getState().count)

it.each(['IndexedDB', 'localForage'])(
  'loses no line when two tabs on %s add with no pause',
  async (storage) => {
    const { openTab } = await newProfile()
    const url = `${origin}/?cart&storage=${storage}`
    const tabs = [await openTab(url), await openTab(url)]
    const addLines = async (prefix) => {
      for (let at = 0; at < 100; at++) {
        await window.cart.actions.addItem({ id: `${prefix}-${at}`, name: 'Tea', price: 1 })
        await new Promise((resolve) => setTimeout(resolve))
      }
    }
    await Promise.all(tabs.map((tab, at) => tab.evaluate(addLines, at)))
    for (const tab of tabs) await expect.poll(() => countIn(tab)).toBe(200)
  },
)

it('makes a delayed write when the page is left', async () => {
  const page = await (
    await newProfile()
  ).openTab(`${origin}/?cart&storage=localStorage&delay=600000`)
  await page.evaluate(() => window.cart.actions.addItem({ id: 'tea', name: 'Tea', price: 1 }))
  expect(await page.evaluate(() => localStorage.length)).toBe(0)
  await page.reload()
  await expect.poll(() => countIn(page)).toBe(1)
})

it("waits for the lock of the first release's tabs, and uses their channel", async () => {
  const { openTab } = await newProfile()
  const url = `${origin}/?cart&storage=IndexedDB`
  const [tab, old] = [await openTab(url), await openTab(origin)]
  const name = 'stateport:stateport:cart'
  await old.evaluate(
    (name) =>
      new Promise((onGranted) => {
        window.channel = new BroadcastChannel(name)
        window.channel.onmessage = () => (window.wasTold = true)
        navigator.locks.request(
          name,
          () => new Promise((release) => onGranted(void (window.release = release))),
        )
      }),
    name,
  )
  await tab.evaluate(() => window.cart.actions.addItem({ id: 'tea', name: 'Tea', price: 1 }))
  await expect
    .poll(() => old.evaluate(() => navigator.locks.query()))
    .toMatchObject({ pending: [{ name }] })
  await old.evaluate(() => window.release())
  await expect.poll(() => old.evaluate(() => window.wasTold)).toBe(true)
})

it.each(['localStorage', 'IndexedDB', 'memory'])(
  'sends one refresh for two tabs with the token in %s, and signs both out',
  async (storage) => {
    const { openTab } = await newProfile()
    const url = `${origin}/?auth=${storage}&storage=${storage}`
    const stateIn = (tab) => tab.evaluate(() => window.auth.getState())
    const refreshes = () => requests.filter((path) => path === `/api/${storage}/refresh`).length
    const tabs = [await openTab(url)]
    await expect.poll(() => stateIn(tabs[0])).toMatchObject({ status: 'anonymous' })
    await tabs[0].evaluate(
      (credentials) => window.auth.actions.login(credentials),
      customer.credentials,
    )
    tabs.push(await openTab(url))
    await expect.poll(() => stateIn(tabs[1])).toMatchObject({ status: 'authenticated' })

    const before = refreshes()
    const { token } = await stateIn(tabs[1])
    await expect.poll(async () => (await stateIn(tabs[1])).token).not.toBe(token)
    // Long enough for the second tab to have had its turn at the lock.
    await sleep(1000)
    const [first, second] = [await stateIn(tabs[0]), await stateIn(tabs[1])]
    expect([refreshes() - before, first.status, second]).toEqual([1, 'authenticated', first])

    await tabs[1].evaluate(() => window.auth.actions.logout())
    await expect.poll(() => stateIn(tabs[0])).toMatchObject({ status: 'anonymous', token: null })
  },
)
