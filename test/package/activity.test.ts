import { expect, it } from 'vitest'
import { install, run } from './install'

it('on React 19.2, shows memoised readers what changed while Activity hid them', async () => {
  const shown = await run('node main.mjs', await install('activity'))
  expect(shown).toMatch(/^1+\n$/)
  expect(shown.trim()).toHaveLength(6)
})
