import { existsSync, readFileSync, statSync } from 'node:fs'
import { expect, it } from 'vitest'
import { install, run } from './install'

const app = await install('native')

it('has nothing of the DOM to fall back on', () => {
  const found = ['react-dom', '@testing-library/react', 'jsdom'].filter((name) =>
    existsSync(`${app}/node_modules/${name}`),
  )
  expect(found).toEqual([])
})

it('type-checks without the DOM library', async () => {
  expect(await run('npx tsc', app)).toBe('')
})

it("passes under React Native's Jest preset, as installed and through its Babel", async () => {
  const output = await run('npx jest --runInBand --no-watchman', app)
  expect(output).toMatch(/Test Suites: +9 passed, 9 total/)
  expect(output).toMatch(/Tests: +(\d+) passed, \1 total/)
})

it('bundles with Metro, and compiles to Hermes bytecode', async () => {
  await run('npx node bundle.js', app)
  expect(readFileSync(`${app}/app.bundle`, 'utf8')).toContain('stateport:token')
  expect(statSync(`${app}/app.hbc`).size).toBeGreaterThan(0)
})

it('is the app that the manual quotes', () => {
  const manual = readFileSync('docs/react-native.md', 'utf8')
  expect(manual).toContain(readFileSync(`${app}/src/Shop.tsx`, 'utf8'))
})
