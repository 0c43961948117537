import { existsSync } from 'node:fs'
import { expect, it } from 'vitest'
import { install, run } from './install'

const app = await install('jest')

it('runs a component test and contracts in Jest, in CommonJS on React 18.2, with no Redux', async () => {
  expect(existsSync(`${app}/node_modules/redux`)).toBe(false)
  const output = await run('npx jest', app)
  expect(output).toMatch(/Tests: +\d\d passed, \d\d total/)
  expect(output).not.toMatch(/console\.(error|warn)/)
})

it('connects a provider from the ESM copy to a hook from the CommonJS copy', async () => {
  expect(await run('node copies.mjs', app)).toBe('Asia/Tokyo\n')
})
