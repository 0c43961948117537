import { cpSync, existsSync } from 'node:fs'
import { stripVTControlCharacters } from 'node:util'
import { beforeAll, describe, expect, it } from 'vitest'
import { startBrowser } from '../support/browser'
import { install, run } from './install'
import { openVite } from './openVite'

const newProfile = await startBrowser([/'ariaLabel' prop on 'PopoverProvider'/])

describe.each([
  { name: 'oldest', hasToolkit: true, hasSelect: false },
  { name: 'middle', hasToolkit: false, hasSelect: false },
  { name: 'newest', hasToolkit: true, hasSelect: true },
])('the $name app', ({ name, hasToolkit, hasSelect }) => {
  let app: string

  beforeAll(async () => {
    app = await install(name)
    cpSync('test/package/apps/shared', app, { recursive: true })
  }, 900_000)

  it('compiles, and rejects wrong fakes', async () => {
    expect(existsSync(`${app}/node_modules/@reduxjs/toolkit`)).toBe(hasToolkit)
    expect(await run('npx tsc', app)).toBe('')
    // With `skipLibCheck`, a name that our declarations cannot find would silently be `any`.
    const output = await run('npx tsc --skipLibCheck false || true', app)
    expect(output.match(/^\S*\/stateport\/dist\/.*/gm)).toBeNull()
    expect(await run('npx tsc -p stories', app)).toBe('')
  })

  it('passes its tests', async () => {
    const output = stripVTControlCharacters(await run('npm test', app))
    expect(output).toMatch(hasToolkit ? /Tests:? +\d\d passed/ : /Tests +7 passed/)
  })

  it.each(['vite', 'webpack5'])('shows the panel in a Storybook built by %s', async (builder) => {
    await run(`FRAMEWORK=@storybook/react-${builder} npx storybook build -o ${builder}`, app)
    const path = '/?path=/story/counter--started&addonPanel=stateport/panel'
    const page = await openVite(newProfile, app, `preview --outDir ${builder}`, path)
    const story = page.frameLocator('#storybook-preview-iframe')
    const port = page.getByRole('region', { name: 'counter port' })

    await page.getByText('count: 0 → 5').waitFor()
    await page.getByRole('button', { name: 'Step back' }).click()
    await story.getByText('Count 0, tenfold 0').waitFor()

    await port.getByRole('button', { name: /^Edit/ }).click()
    await page.getByLabel('counter.count as JSON').fill('7')
    await page.getByRole('button', { name: 'Apply', exact: true }).click()
    await story.getByText('Count 7, tenfold 70').waitFor()

    if (hasSelect) {
      await page.getByRole('button', { name: /^Backend/ }).click()
      await page.getByRole('option', { name: 'Backend: zustand' }).click()
    } else {
      await page.getByRole('combobox', { name: 'Backend' }).selectOption('zustand')
    }
    await port.getByText('fromZustand').waitFor()
  })
})
