import { serveStatic } from '@hono/node-server/serve-static'
import { Hono } from 'hono'
import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { createApp } from '../../stories/shop/server/app'
import { startBrowser } from '../support/browser'
import { listen } from '../support/listen'

const root = '.cache/storybook'
execFileSync('npx', ['storybook', 'build', '--quiet', '--output-dir', root], {
  env: { ...process.env, NODE_ENV: 'production', VITEST: undefined },
})
const origin = await listen(new Hono().route('/', createApp()).use(serveStatic({ root })))
// Storybook prints these about one of its own components, and about an arg with a slash in it.
const newProfile = await startBrowser([/'ariaLabel' prop on 'PopoverProvider'/, /unsafe URL args/])

async function open(path, beforeLoad?) {
  const { openTab, context, problems } = await newProfile({
    viewport: { width: 1400, height: 1000 },
    permissions: ['clipboard-read', 'clipboard-write'],
  })
  if (beforeLoad) await beforeLoad(context)
  const page = await openTab(`${origin}/?path=${path}&addonPanel=stateport/panel`)
  const press = (name) => page.getByRole('button', { name, exact: true }).click()
  async function edit(field, json) {
    const editor = page.getByLabel(`${field} as JSON`)
    if (!(await editor.isVisible())) await press(`Edit ${field}`)
    await editor.fill(json)
    await press('Apply')
  }
  const story = page.frameLocator('#storybook-preview-iframe')
  const sees = (where, text) => where.getByText(text).first().waitFor()
  const history = page.getByRole('region', { name: 'History' })
  async function choose(tool, option) {
    await page.getByRole('button', { name: new RegExp(`^${tool}`) }).click()
    await page.getByRole('option', { name: `${tool}: ${option}` }).click()
  }
  return { page, story, history, press, edit, choose, sees, problems }
}

it('switches backend, edits a field, steps back and resets', async () => {
  const { page, story, history, press, edit, sees } = await open('/story/shop--browse')
  await sees(page, 'memoryCart')
  for (const [backend, adapter] of [
    ['server', 'remoteCart'],
    ['zustand', 'fromZustand'],
    ['redux', 'reduxCart'],
  ]) {
    await page.getByRole('button', { name: /^Backend/ }).click()
    await page.getByRole('option', { name: `Backend: ${backend}` }).click()
    await sees(page.getByRole('region', { name: 'cart port' }), adapter)

    await story.getByRole('button', { name: 'Add to cart' }).first().click()
    await sees(history, 'addItem({id: "sencha"')
    await sees(history, 'lines.0: undefined →')
    await edit('language.language', '"de"')
    await sees(story, '1 im Warenkorb')
    await press('Step back')
    await sees(story, '1 in cart')
    await press('Step back')
    await sees(story, '0 items')
  }
  await history.getByRole('button', { name: 'Go here' }).first().click()
  await sees(story, '1 im Warenkorb')
  await press('Reset')
  await sees(story, '0 items')
})

it('refuses a bad edit with a message, and changes nothing', async () => {
  const { page, story, edit, sees } = await open('/story/components-cart--filled')
  for (const [json, message] of [
    ['[1,', 'not JSON'],
    ['"tea"', 'type array'],
    ['[{}]', 'needs an id'],
  ]) {
    await edit('cart.lines', json)
    await sees(page.getByRole('alert'), message)
  }
  await sees(story, '4 in the cart')
})

it('copies the state as story parameters, and never shows a secret', async () => {
  const { page, story, history, press, sees } = await open('/story/shop--add-product')
  const name = '<img src=x onerror=alert(1)>'
  await sees(story, name)
  await sees(history, name)
  await sees(history, 'login("[hidden]")')
  await press('Copy as story parameters')
  await expect
    .poll(() => page.evaluate(() => navigator.clipboard.readText()))
    .toContain('parameters: ')
  const copied = await page.evaluate(() => navigator.clipboard.readText())
  const { state } = JSON.parse(copied.slice('parameters: '.length, -1)).ports
  expect([state.auth.user.email, state.catalogue.products.at(-1).name]).toEqual([
    'admin@example.com',
    name,
  ])
  const panel = await page.locator('.columns').innerHTML()
  expect(copied + panel).not.toMatch(/teatime|memory-token/)
  expect(await page.locator('.columns img').count()).toBe(0)
})

it('copes with a date, a map, a cycle and 10,000 entries, and undoes an edit that cannot render', async () => {
  const { page, story, history, edit, sees, problems } = await open(
    '/story/ports-panel--awkward-state',
  )
  const port = page.getByRole('region', { name: 'awkward port' })
  for (const text of ['Date(1970', 'Map {"tea" => 451}', '(cycle)', 'too large to edit'])
    await sees(port, text)
  await sees(history, 'rebuild()')
  await edit('awkward.names', '[1]')
  await sees(page.getByRole('alert'), 'toUpperCase')
  await sees(story, 'TEA: 10000 rows')
  expect(problems.splice(0).join()).toContain('toUpperCase')
})

it('keeps a Control and its field in step, without losing the other fields', async () => {
  const { page, story, edit, sees } = await open('/story/components-time-zone--with-control')
  await edit('language.language', '"de"')
  await page.getByRole('tab', { name: /Controls/ }).click()
  await page.locator('#control-zone').fill('')
  await page.locator('#control-zone').pressSequentially('Asia/Tokyo')
  await sees(story, '29. Juli 2022, 11:14')
  await page.locator('#control-zone').blur()
  await story.getByLabel('Zeitzone').selectOption('Europe/Paris')
  await expect.poll(() => page.locator('#control-zone').inputValue()).toBe('Europe/Paris')
})

it('lists migration reports', async () => {
  const { history, sees } = await open('/story/migration--stages')
  await sees(history, 'mismatch in shadow after add("item 1")')
})

it('counts the outcomes of each action in a migration', async () => {
  const { page } = await open('/story/migration--stages')
  const cells = page.getByRole('region', { name: 'Migration outcomes' }).getByRole('cell')
  await expect.poll(() => cells.allTextContents()).toEqual(['todoList add', '1', '1', '1'])
})

it('gives each story on a docs page its own state', async () => {
  const { story, sees } = await open('/docs/components-cart--docs')
  await sees(story, 'Your cart is empty.')
  const summaries = story.getByText(/^\d+ in the cart/)
  await expect.poll(() => summaries.count()).toBe(6)
  await story.getByRole('button', { name: 'One more Sencha' }).first().click()
  expect((await summaries.allTextContents()).map((text) => parseInt(text))).toEqual([
    5, 4, 4, 4, 4, 0,
  ])
})

it('holds queries loading or failed from the toolbar, and requests nothing for them', async () => {
  const { page, story, choose, sees } = await open('/story/product-page--with-reviews')
  const requests = []
  page.on('request', (request) => request.url().endsWith('/reviews') && requests.push(request))
  const row = page.getByRole('listitem').filter({ hasText: 'reviews("sencha")' })
  await sees(row, 'author: "Mika"')
  await sees(row, 'success')

  await choose('Queries', 'loading')
  await sees(story, 'Loading reviews…')
  await sees(row, 'loading')
  await choose('Backend', 'server')
  await sees(page, 'remoteCart')
  await choose('Queries', 'error')
  await story.getByRole('button', { name: 'Try again' }).click()
  await sees(row, 'Storybook made "reviews.reviews" fail.')
  expect(requests).toHaveLength(0)

  await choose('Queries', 'as written')
  await sees(story, 'from 2 reviews')
  expect(requests).toHaveLength(1)
  await story.getByLabel('Your review').fill('Typed')
  await sees(page.getByRole('listitem').filter({ hasText: 'draft("sencha")' }), 'comment: "Typed"')
})

it('offers no Queries switch when no port has a query', async () => {
  const { page, sees } = await open('/story/lookups-and-queries--no-queries')
  await sees(page, 'square(3)')
  expect(await page.getByRole('button', { name: /^Queries/ }).count()).toBe(0)
})

it('shows a story whose query nobody implemented, once the switch is set', async () => {
  const { story, choose, sees, problems } = await open('/story/lookups-and-queries--unimplemented')
  await sees(story, 'has no function for the query "doorCode"')
  await choose('Queries', 'loading')
  await sees(story, 'The door code: loading')
  expect(problems.splice(0).join()).toContain('doorCode')
})

it('lets the toolbar undo a misspelt global', async () => {
  const { story, choose, sees, problems } = await open(
    '/story/product-page--with-reviews&globals=portsQueries:lodaing',
  )
  await sees(story, 'global is "lodaing"')
  await choose('Queries', 'as written')
  await sees(story, 'from 2 reviews')
  expect(problems.splice(0).join()).toContain('lodaing')
})

it('lists a few of 5,000 reads, hides secret ones everywhere, and drops those that end', async () => {
  const { page, story, history, press, sees } = await open(
    '/story/lookups-and-queries--many-and-secret',
  )
  const port = page.getByRole('region', { name: 'vault port' })
  await sees(port, 'and 4,980 more of square')
  await sees(port.getByRole('listitem').filter({ hasText: 'square(19)' }), '361')
  await sees(port.getByRole('listitem').filter({ hasText: 'doorCode("[hidden]")' }), 'success')
  await sees(port, 'pin("[hidden]")')
  await sees(history, 'write("Use [hidden] with [hidden], and [hidden] at [hidden].")')
  expect(await port.getByRole('listitem').count()).toBe(24)

  const secrets = /pin-2468|card-1357|open-sesame|cellar-door/
  expect(await page.locator('.columns').innerHTML()).not.toMatch(secrets)
  await story.getByRole('button', { name: 'Close' }).click()
  await expect.poll(() => port.getByRole('listitem').count()).toBe(1)
  await press('Copy as story parameters')
  await expect
    .poll(() => page.evaluate(() => navigator.clipboard.readText()))
    .toContain('Use [hidden] with [hidden], and [hidden] at [hidden].')
})

/** From this addon alone, because the installed versions of the others need it. */
const hideSelect = (context) =>
  context.route('**/sb-addons/*/*-bundle.js', async (route) => {
    const response = await route.fetch()
    const code = await response.text()
    const shadow =
      'const __STORYBOOK_COMPONENTS__ = { ...globalThis.__STORYBOOK_COMPONENTS__, Select: undefined };'
    await route.fulfill({ response, body: code.includes('stateport/view') ? shadow + code : code })
  })

it('has both switches in a Storybook that lacks `Select`', async () => {
  const { page, story, sees } = await open('/story/product-page--with-reviews', hideSelect)
  await sees(story, 'from 2 reviews')
  await page.locator('select[aria-label=Backend]').selectOption('redux')
  await sees(page, 'reduxCart')
  await page.locator('select[aria-label=Queries]').selectOption('error')
  await sees(story, 'The reviews did not load.')
})

it("keeps the shop's colours in a static build", async () => {
  const { story } = await open('/story/shop--dark')
  const background = await story
    .locator('.theme')
    .evaluate((theme) => getComputedStyle(theme).backgroundColor)
  expect(background).toBe('rgb(22, 26, 23)')
})

async function openRecorder(path) {
  const opened = await open(path)
  const { page, press } = opened
  async function download() {
    const [file] = await Promise.all([page.waitForEvent('download'), press('Download')])
    expect(file.suggestedFilename()).toBe('recording.ts')
    return readFileSync(await file.path(), 'utf8')
  }
  return { ...opened, download, result: page.getByRole('region', { name: 'Recording' }) }
}

it('records a story, and sends the text to the panel once', async () => {
  const { page, story, history, result, press, sees, download } =
    await openRecorder('/story/shop--browse')
  await sees(page, 'memoryCart')
  await page.evaluate(() => {
    window.texts = 0
    addEventListener('message', ({ data }) => {
      if (String(data).includes('export default replay')) window.texts++
    })
  })
  const add = () => story.getByRole('button', { name: 'Add to cart' }).last().click()
  await press('Record')
  await sees(page, 'Recording: 0 steps')
  await add()
  await sees(page, 'Recording: 1 step')
  await press('Stop')
  await sees(page, /^Recorded \d+ reads, 1 step, [\d.]+ kB$/)
  await sees(result, 'A recording holds real data.')
  await sees(result, "from '@/ports', the default")
  const text = await download()
  expect(text).toMatch(/from ['"]@\/ports['"][^]*addItem/)

  await add()
  await expect.poll(() => history.getByText('addItem(').count()).toBe(2)
  await press('Copy')
  await sees(result, 'Copied.')
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(text)
  expect(await page.evaluate(() => window.texts)).toBe(1)

  await press('Save')
  await sees(page, /^Recorded \d+ reads, 0 steps/)
  expect(await download()).not.toBe(text)
  await press('Dismiss')
  await result.waitFor({ state: 'detached' })
  expect(await page.locator(':focus').textContent()).toBe('Save')

  await press('Record')
  await sees(page, 'Recording: 0 steps')
  await press('Reset')
  await page.getByRole('button', { name: 'Record', exact: true }).waitFor()
})

it('records a sign-in with no secret in the file or the panel', async () => {
  const { page, story, history, result, press, sees, download } =
    await openRecorder('/story/shop--browse')
  await story.getByRole('link', { name: 'Sign in' }).click()
  await press('Record')
  await sees(page, 'Recording: 0 steps')
  await story.getByLabel('Email').fill('admin@example.com')
  await story.getByLabel('Password').fill('teatime')
  await story.getByRole('button', { name: 'Sign in' }).click()
  await sees(history, '"authenticated"')
  await press('Stop')
  await sees(result, 'auth.login')
  expect((await download()) + (await result.innerHTML())).not.toMatch(/teatime|memory-token/)
})

it('saves secret lookups and queries as stand-ins', async () => {
  const { page, result, press, sees, download } = await openRecorder(
    '/story/lookups-and-queries--many-and-secret',
  )
  await sees(page.locator('.columns'), 'success')
  await press('Save')
  await sees(result, /^Hidden \(\d+\)/)
  const secrets = /pin-2468|card-1357|open-sesame|cellar-door/
  expect((await download()) + (await result.innerHTML())).not.toMatch(secrets)
})

it("follows a story's `portsFrom` and `redact`, and shows the text without a clipboard", async () => {
  const { page, result, press, sees } = await openRecorder('/story/recording-options--redacted')
  await page.evaluate(() => delete Navigator.prototype.clipboard)
  await press('Save')
  await sees(result, 'profile.email')
  await press('Copy')
  const text = await result.getByLabel('The recording').inputValue()
  expect(text).toMatch(/from ['"]\.\/profilePorts['"][^]*someone@example\.com/)
  expect(text).not.toContain('mika@')
  expect(await result.textContent()).not.toContain('the default')
})

it('reports a `redact` that throws, without what its error quotes', async () => {
  const { page, press } = await open('/story/recording-options--failing-redact')
  await press('Save')
  const alert = page.getByRole('alert').filter({ hasText: 'Nothing was recorded' })
  expect(await alert.textContent()).toContain('redact')
  expect(await alert.textContent()).not.toContain('mika@')
})
