import { readFileSync, writeFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { startBrowser } from '../support/browser'
import { install, run } from './install'
import { openVite } from './openVite'

const app = await install('vite')
const newProfile = await startBrowser([/'ariaLabel' prop on 'PopoverProvider'/])
const open = (command, path?) => openVite(newProfile, app, command, path)

it('compiles against the installed types, and can name them in its own declarations', async () => {
  expect(await run('npx tsc', app)).toBe('')
})

it('keeps updating when built with React Compiler', async () => {
  await run('npx vite build --minify false', app)
  expect(await run('grep -h -A8 "function Counter" dist/assets/*.js', app)).toContain(
    '$[0] !== counter',
  )
  const page = await open('preview')
  await page.getByRole('button').dblclick()
  expect(await page.getByRole('button').textContent()).toBe('Count 2')

  expect(await run('grep -h -A12 "function Editor" dist/assets/*.js', app)).toContain('$[0]')
  const shown = () => page.getByRole('status').textContent()
  await expect.poll(async () => (await shown()).trim()).toBe('inbox/')
  await page.getByRole('textbox').fill('ab')
  await expect.poll(shown).toBe('abab inbox/  ababab')
  await page.getByRole('textbox').blur()
  await expect.poll(shown).toBe('abab inbox/ab 2 ababab')
})

it("keeps working, and keeps its state, when the port's file is hot-reloaded", async () => {
  const page = await open('dev')
  await page.getByText('Count 0').click()
  const file = `${app}/src/counter.ts`
  const source = readFileSync(file, 'utf8')
  writeFileSync(file, source.replace('Count ', 'Total '))
  await page.getByText('Total 1').click()
  await page.getByText('Total 2').waitFor()
  writeFileSync(file, source)
  await page.getByText('Count 2').waitFor()
})

it('shows the panel in its own Storybook, from one line in addons', async () => {
  await run('npx storybook build --quiet', app)
  const page = await open(
    'preview --outDir storybook-static',
    '/?path=/story/counter--started&addonPanel=stateport/panel',
  )
  const story = page.frameLocator('#storybook-preview-iframe')
  await page.getByText('count: 5 → 6').waitFor()
  await page.getByRole('button', { name: 'Step back' }).click()
  await expect.poll(() => story.getByText(/^Count \d/).textContent()).toBe('Count 5')
})
