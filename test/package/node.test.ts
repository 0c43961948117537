import { existsSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { expect, inject, it } from 'vitest'
import { install, run } from './install'

it.each([
  ['a tarball', () => inject('tarball')],
  ['a git URL', () => `git+${pathToFileURL('.')}`],
])('runs the core entries in Node with no React, installed from %s', async (_, source) => {
  const app = await install('node', source())
  expect(existsSync(`${app}/node_modules/react`)).toBe(false)
  expect(await run('node main.mjs', app)).toBe('€9.00, anonymous, 29 July 2022, 12:14\n')
})

it('passes publint', async () => {
  expect(await run(`npx publint run --strict "${inject('tarball')}"`)).toContain('All good')
})

it('has the right types for ESM, CommonJS and `moduleResolution: node`', async () => {
  const esmOnly = 'storybook storybook/preview storybook/manager'
  expect(await run(`npx attw "${inject('tarball')}" --exclude-entrypoints ${esmOnly}`)).toContain(
    'stateport/cart/core',
  )
})
