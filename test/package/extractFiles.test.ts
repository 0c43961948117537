import { mkdirSync, mkdtempSync, readdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, inject, it } from 'vitest'
import { makeApp } from './extractApps'

const component = `import { useSelector } from 'react-redux'

export function Name() {
  const name = useSelector((state) => state.user.name) // für   alle
  return <b>{name}</b>
}
`
const converted = `import { useName } from './ports/user'

export function Name() {
  const name = useName() // für   alle
  return <b>{name}</b>
}
`
const withName = (files = {}, without = ['prettier']) =>
  makeApp({ files: { 'src/Name.js': component, ...files }, without })

function expectRefusal(app, args, status, words) {
  const before = app.snapshot()
  const result = app.run(...args)
  expect([result.status, result.stderr]).toEqual([status, expect.stringContaining(words)])
  expect(result.stderr).not.toContain('    at ')
  expect(app.snapshot()).toEqual(before)
}

it.each([
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['a byte-order mark', (text) => `\uFEFF${text}`],
  ['tabs', (text) => text.replace(/^ {2}/gm, '\t')],
  ['semicolons and double quotes', (text) => text.replace(/'(.*)'$/m, '"$1";')],
  ['no last line break', (text) => text.trimEnd()],
])('keeps %s, and every byte that it need not touch', (_, respell) => {
  const app = withName({ 'src/Name.js': respell(component) })
  app.extract('src', '--write')
  expect(app.read('src/Name.js')).toBe(respell(converted))
})

it("formats with the app's Prettier, but not a file that was not formatted", () => {
  const app = withName({ '.prettierrc': '{ "tabWidth": 8 }' }, [])
  app.extract('src', '--write')
  expect(app.read('src/ports/user.js')).toContain('\n        name: lookup(),\n});')
  expect(app.read('src/Name.js')).toBe(converted)
})

it.each([
  ['a syntax error', `${component}\nconst = (`, 'syntax error'],
  ['Latin-1', Buffer.from(component, 'latin1'), 'not UTF-8'],
  ['UTF-16', Buffer.from(`\uFEFF${component}`, 'utf16le'), 'not UTF-8'],
  [
    'CommonJS',
    component.replace(/import (.*) from (.*)/, 'const $1 = require($2)').replace('export ', ''),
    'CommonJS',
  ],
])('reports a file with %s, leaves it, and converts the others', (_, content, words) => {
  const app = withName({ 'src/Bad.js': content })
  const before = app.snapshot()['src/Bad.js']
  expect(app.extract('src', '--write')).toEqual({
    'src/Bad.js': {
      status: 'left',
      left: [{ line: expect.any(Number), reason: expect.stringContaining(words) }],
    },
    'src/Name.js': { status: 'converted', left: [] },
  })
  expect(app.snapshot()['src/Bad.js']).toBe(before)
})

it('leaves components under a Provider that it cannot reach into', () => {
  const app = withName({
    'src/main.js': `import { Provider } from 'react-redux'\nimport { Name } from './Name'\nexport default compose(Provider)(Name)\n`,
  })
  const { status, left } = app.extract('src', '--write')['src/Name.js']
  expect([status, left[0].reason]).toEqual(['left', expect.stringContaining('src/main.js:3')])
})

it('finds another name for a port whose file is not its own', () => {
  const app = withName({ 'src/ports/user.js': 'export const mine = 1\n' })
  app.extract('src', '--write')
  expect(app.read('src/ports/user.js')).toBe('export const mine = 1\n')
  expect(app.read('src/Name.js')).toContain("'./ports/userState'")
})

it('refuses to overwrite an index that is not its own', () => {
  expectRefusal(
    withName({ 'src/ports/index.js': '// Ours\n' }),
    ['extract', 'src', '--write'],
    1,
    '--out',
  )
})

it('puts everything back when a write fails', () => {
  const app = withName()
  // The ports are written by the time that the component is.
  app.write(
    'fail.cjs',
    `const fs = require('node:fs')
    const write = fs.writeFileSync
    let hasFailed = false
    fs.writeFileSync = (path, content) => {
      if (hasFailed || !path.endsWith('Name.js')) return write(path, content)
      hasFailed = true
      write(path, '')
      throw new Error('disk full')
    }`,
  )
  process.env.NODE_OPTIONS = '--require ./fail.cjs'
  try {
    expectRefusal(app, ['extract', 'src', '--write'], 1, 'disk full')
  } finally {
    delete process.env.NODE_OPTIONS
  }
  expect(readdirSync(join(app.root, 'src'))).toEqual(['Name.js'])
})

it('writes nothing outside the project, or in node_modules', () => {
  const app = withName()
  const outside = mkdtempSync(join(inject('folder'), 'outside-'))
  mkdirSync(join(app.root, 'lib'))
  symlinkSync(outside, join(app.root, 'lib/link'))
  for (const out of [outside, 'lib/link/ports', 'node_modules/ports']) {
    expectRefusal(app, ['extract', 'src', '--write', '--out', out], 2, '--out must be')
  }
  expect(readdirSync(outside)).toEqual([])
})

it('explains itself', () => {
  const app = withName({}, ['ts-morph'])
  expect(app.run('--help')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Exit codes'),
  })
  expectRefusal(app, ['extract'], 2, 'Name the files')
  expectRefusal(app, ['extract', 'src', '--wirte'], 2, '--wirte')
  expectRefusal(app, ['extract', 'src'], 1, 'npm install --save-dev ts-morph')
  expectRefusal(withName(), ['extract', 'scr'], 2, '"scr"')
  expectRefusal(
    withName({ 'tsconfig.json': '{ "a" ' }),
    ['extract', 'src'],
    1,
    'tsconfig.json cannot be read',
  )
})
