import { beforeAll, describe, expect, it } from 'vitest'
import { install, run } from './install'

const app = await install('outdated')
const load = (entry: string) => `node --input-type=module -e "import '${entry}'"`

it.each([
  ['jotai', '`fromJotai` needs jotai 2 or later'],
  ['zustand', '`fromZustand` needs zustand 4.5 or later'],
  ['tanstack', '`tanstackQuery` needs @tanstack/react-query 5 or later'],
  ['contract', '`compareAdapters` needs fast-check 3 or later, and found 2.25.0'],
])('stateport/%s names the version that it needs', async (entry, message) => {
  await expect(run(`node main.cjs ${entry}`, app)).rejects.toThrow(message)
})

it('on Storybook 8, the addon names the version that it needs', async () => {
  const applyPresets = `require('storybook/internal/common')
    .getPresets(['stateport/storybook/preset'], { configDir: '.' })
    .then((presets) => presets.apply('env', {}))`
  await expect(run(`node -e "${applyPresets}"`, app)).rejects.toThrow(
    'needs storybook 9 or later, and found 8.6.20',
  )
})

it('the command names the ts-morph that it needs', async () => {
  await expect(run('npx stateport extract main.cjs', app)).rejects.toThrow('needs a newer ts-morph')
})

describe('on React 17', () => {
  let app: string
  beforeAll(async () => void (app = await install('react17')), 900_000)

  it('installs, and the core works', async () => {
    expect(await run(load('stateport/core'), app)).toBe('')
  })

  it.each([
    load('stateport'),
    load('stateport/timezone'),
    load('stateport/cart'),
    load('stateport/auth'),
    load('stateport/testing/wrapper'),
    `node -e "require('stateport')"`,
  ])('%s names the version that it needs', async (command) => {
    await expect(run(command, app)).rejects.toThrow('need react 18.2 or later, and found 17.0.2')
  })
})
