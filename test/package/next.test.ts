import { afterAll, expect, it, vi } from 'vitest'
import { startBrowser } from '../support/browser'
import { install, run, start } from './install'

const app = await install('next')
await run('npx next build', app)
const origin = await start('npx next start --hostname 127.0.0.1 --port 0', app, afterAll)
await vi.waitFor(() => fetch(origin), 60_000)
const newProfile = await startBrowser()

it('puts each count in the HTML of its own request, for 50 that overlap', async () => {
  const users = Array.from({ length: 50 }, (_, at) => at + 1)
  const pages = await Promise.all(
    users.map(async (user) => (await fetch(`${origin}/?user=${user}`)).text()),
  )
  // The second count is rendered after a wait, while other requests are under way.
  expect(pages.map((html) => html.match(/Cart: \d+/g))).toEqual(
    users.map((user) => Array(2).fill(`Cart: ${user}`)),
  )
})

it("hydrates a stored cart and the device's time zone with no error", async () => {
  const { openTab } = await newProfile({ timezoneId: 'America/Los_Angeles' })
  const page = await openTab(`${origin}/stored`)
  await page.getByText('28 July 2022, 19:14').waitFor()
  await page.getByRole('button').first().dblclick()
  const html = await (await page.reload()).text()
  expect(html).toMatch(/Cart: 0.*29 July 2022/)
  await expect
    .poll(() => page.getByRole('button').allTextContents())
    .toEqual(['Cart: 2', 'Cart: 2'])
})

it('answers each lookup from its own request, and leaves queries to the browser', async () => {
  const users = Array.from({ length: 10 }, (_, at) => `u${at}`)
  const pages = await Promise.all(
    users.map(async (user) => (await fetch(`${origin}/reads?user=${user}`)).text()),
  )
  expect(pages.map((html) => html.match(/Hello \w+, \w+/g))).toEqual(
    users.map((user) => Array(2).fill(`Hello ${user}, loading`)),
  )
})

it('hydrates lookups and a query with no error, in a late boundary too', async () => {
  const page = await (await newProfile()).openTab(`${origin}/reads?user=ann`)
  await expect
    .poll(() => page.getByRole('paragraph').allTextContents())
    .toEqual(Array(2).fill('Hello ann, mail for ann'))
})
