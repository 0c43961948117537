import { expect, it } from 'vitest'
import { install, run } from './install'

it('on React 19.2, shows memoised readers what changed while Activity hid them', async () => {
  expect(await run('node main.mjs', await install('activity'))).toMatch(/^1+\n$/)
})
