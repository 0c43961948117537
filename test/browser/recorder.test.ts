import { Hono } from 'hono'
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { expect, it } from 'vitest'
import { bundle, pageOf } from '../../scripts/page.js'
import { startBrowser } from '../support/browser'
import { listen } from '../support/listen'

const { code } = await bundle('test/browser/pages/recorder.tsx')
const origin = await listen(
  new Hono().get('*', (c) => {
    const response = pageOf(code)(c.req.raw)
    if (c.req.path === '/strict') {
      const policy = "style-src 'none'; require-trusted-types-for 'script'"
      response.headers.set('Content-Security-Policy', policy)
    }
    return response
  }),
)
const newProfile = await startBrowser()

// The copy that Storybook's accessibility addon checks the stories with.
const addon = createRequire(import.meta.url).resolve('@storybook/addon-a11y/package.json')
const axePath = createRequire(addon).resolve('axe-core')

async function open(path = '/', options = {}) {
  const { openTab } = await newProfile({
    permissions: ['clipboard-read', 'clipboard-write'],
    ...options,
  })
  const page = await openTab(origin + path)
  const control = page.getByRole('region', { name: 'Port recorder' })
  await control.waitFor()
  const button = (name) => control.getByRole('button', { name, exact: true })
  const press = (name) => button(name).click()
  const sees = (text) => control.getByText(text).first().waitFor()
  async function download(start = () => press('Download')) {
    const [file] = await Promise.all([page.waitForEvent('download'), start()])
    expect(file.suggestedFilename()).toBe('recording.ts')
    return readFileSync(await file.path(), 'utf8')
  }
  return { page, control, button, press, sees, download }
}

it('records, downloads, copies and dismisses with the keyboard alone', async () => {
  const { page, control, sees, download } = await open()
  const type = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key)
  }
  const focused = () => control.locator(':focus-visible').textContent()

  await type('Tab', 'Tab', 'Tab', 'Enter')
  expect(await focused()).toBe('Stop')
  await type('Shift+Tab', 'Enter', 'Enter')
  await expect.poll(() => control.getByRole('status').textContent()).toBe('Recording: 2 steps')
  await type('Tab', 'Space')
  await sees(/^Recorded \d+ reads, 2 steps, [\d.]+ (bytes|kB)$/)
  expect(await focused()).toBe('Download')
  const outline = await control.locator(':focus').evaluate((it) => getComputedStyle(it).outline)
  expect(outline).toContain('solid 2px')

  const text = await download(() => type('Enter'))
  expect(text).toContain('export default replay(')
  await type('Tab', 'Enter')
  await sees('Copied.')
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(text)
  await type('Tab', 'Enter')
  expect(await focused()).toBe('Save')
  expect(await control.getByRole('button').allTextContents()).toEqual(['Save', 'Record'])
})

it('says what it hid and could not write, as a bounded list of text with no secret', async () => {
  const { control, press, sees, download } = await open(
    '/?keys=100&printer=<img src=x onerror=alert(0)>',
  )
  await press('Save')
  await sees(/^Recorded \d+ reads, 0 steps/)
  await sees('A recording holds real data. Read it before you commit it.')
  const hidden = control.getByRole('list', { name: 'Hidden (102)' }).getByRole('listitem')
  expect(await hidden.count()).toBe(21)
  expect(await hidden.last().textContent()).toBe('and 82 more')
  await sees('<img src=x onerror=alert(0)>')
  expect(await control.locator('img').count()).toBe(0)
  expect(await control.getByRole('list', { name: /^Could not/ }).textContent()).toContain('printer')
  expect((await control.innerHTML()) + (await download())).not.toContain('sesame')
})

it('reports a `redact` that throws, without what its error quotes', async () => {
  const { control, button, press } = await open('/?failingRedact')
  await press('Save')
  expect(await control.getByRole('alert').textContent()).toMatch(/^Nothing was recorded.*redact/)
  expect(await control.innerHTML()).not.toContain('sesame')
  expect(await button('Download').count()).toBe(0)
})

it('shows the text, selected, when there is no clipboard', async () => {
  const { page, control, press, sees, download } = await open()
  await page.evaluate(() => delete Navigator.prototype.clipboard)
  await press('Save')
  await press('Copy')
  await sees('The clipboard is not available.')
  const selected = await control
    .locator('textarea:focus')
    .evaluate(({ value, selectionStart, selectionEnd }) =>
      value.slice(selectionStart, selectionEnd),
    )
  expect(selected).toBe(await download())
})

it("keeps its keys and clicks from the app, and leaves the app's focus alone", async () => {
  const { page, button, press, sees, download } = await open()
  const add = page.getByRole('button', { name: /^Add/ })
  await add.focus()
  await page.evaluate(() => {
    window.heard = []
    for (const type of ['keydown', 'keyup', 'click', 'pointerdown', 'mousedown', 'focusin'])
      document.addEventListener(type, () => window.heard.push(type))
  })
  await press('Save')
  await download()
  expect(await add.evaluate((it) => it === document.activeElement)).toBe(true)
  await button('Record').press('Enter')
  await sees('Recording: 0 steps')
  expect(await page.evaluate(() => window.heard)).toEqual([])
})

const hostileCss = `
  html { font-size: 40px !important }
  body { transform: translateX(30px); filter: invert(1); overflow: hidden; height: 50px }
  *, ::before, ::after, ::backdrop {
    color: lime !important; background: purple !important; font: italic 30px/3 serif !important;
    letter-spacing: 4px !important; text-transform: uppercase !important; direction: rtl !important;
    margin: 9px !important; border: 4px dotted red !important; pointer-events: none !important;
    visibility: hidden !important; opacity: 0.5 !important; --text: red !important;
  }
  body > :not(#root) { display: none !important }
  body > ::before { content: 'hostile' !important }`

const looksOf = (control) =>
  control.evaluate((root) =>
    [root, ...root.querySelectorAll('*')].map((part) => {
      const style = getComputedStyle(part)
      const values = [...style].map((name) => `${name}: ${style.getPropertyValue(name)}`)
      return [JSON.stringify(part.getBoundingClientRect()), ...values.sort()]
    }),
  )

it('looks the same under hostile CSS, and under a policy that forbids styles', async () => {
  const looks = []
  for (const [path, css] of [['/'], ['/', hostileCss], ['/strict']]) {
    const { page, control, press, sees } = await open(path)
    if (css) await page.addStyleTag({ content: css })
    await press('Save')
    await sees(/^Recorded/)
    await page.mouse.move(0, 0)
    looks.push(await looksOf(control))
  }
  expect(looks[1]).toEqual(looks[0])
  expect(looks[2]).toEqual(looks[0])
})

it.each([
  ['light', 'rgb(255, 255, 255)'],
  ['dark', 'rgb(28, 33, 40)'],
])('passes the accessibility checks in %s colours', async (colorScheme, background) => {
  const { page, control, press, sees } = await open('/?keys=30', { colorScheme })
  expect(await control.evaluate((it) => getComputedStyle(it).backgroundColor)).toBe(background)
  await page.addScriptTag({ path: axePath })
  await page.evaluate(() => delete Navigator.prototype.clipboard)
  for (const [name, text] of [
    ['Record', /^Recording/],
    ['Stop', /^Recorded/],
    ['Copy', /not available/],
  ]) {
    await press(name)
    await sees(text)
    const { violations } = await page.evaluate(() => window.axe.run('stateport-recorder'))
    expect(violations).toEqual([])
  }
})

it('records 10,000 entities through 1,000 steps, and writes no unchanged entity again', async () => {
  const { page, press, sees, download } = await open('/?entities=10000')
  await press('Record')
  await page.evaluate(async () => {
    for (let at = 0; at < 1000; at++) {
      window.vote(`e${at}`)
      await new Promise((resolve) => setTimeout(resolve))
    }
  })
  await sees('Recording: 1,000 steps')
  await press('Stop')
  await sees(/^Recorded \d+ reads, 1,000 steps/)
  const names = (await download()).match(/Entity number \d+\./g)
  expect(new Set(names).size).toBe(10_000)
  // A step may write the one entity that it changed.
  expect(names.length).toBeLessThanOrEqual(11_000)
}, 180_000)

it('stops by itself at a limit, says so, and keeps what it has', async () => {
  const { page, control, press, sees, download } = await open()
  await press('Record')
  await page.evaluate(async () => {
    for (let at = 0; at < 20_000; at++) {
      window.add()
      if (at % 100 === 0) await new Promise((resolve) => setTimeout(resolve))
    }
  })
  await sees(/^Stopped at \d+ reads, [\d,]+ steps/)
  expect(await control.locator('.stopped').textContent()).toMatch(/\d/)
  expect(await download()).toContain('export default replay(')
})

it('leaves the page with its component, even while it records', async () => {
  const { page, press } = await open()
  expect(await page.locator('stateport-recorder').count()).toBe(1)
  await press('Record')
  await page.evaluate(() => (window.add(), window.setHasRecorder(false)))
  await page.locator('stateport-recorder').waitFor({ state: 'detached' })
  await page.getByRole('button', { name: 'Add to 1' }).click()
})
