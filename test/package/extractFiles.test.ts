import { execFileSync } from 'node:child_process'
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { join } from 'node:path'
import { expect, inject, it, onTestFinished, vi } from 'vitest'
import { expectRefusal, makeApp } from './extractApps'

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

const respellings = Object.entries({
  crlf: (text) => text.replaceAll('\n', '\r\n'),
  byteOrderMark: (text) => `\uFEFF${text}`,
  tabs: (text) => text.replace(/^ {2}/gm, '\t'),
  semicolonsAndDoubleQuotes: (text) => text.replace(/'(.*)'$/m, '"$1";'),
  noLastLineBreak: (text) => text.trimEnd(),
  'größe 東京': (text) => `// 😀 東京\n${text}`,
})

it('keeps how each file is spelt, and every byte that it need not touch', () => {
  const spelt = (text) =>
    Object.fromEntries(respellings.map(([name, respell]) => [`src/${name}.js`, respell(text)]))
  const app = withName(spelt(component))
  app.extract('src', '--write')
  const after = Object.keys(spelt(converted)).map((path) => [path, app.read(path)])
  expect(Object.fromEntries(after)).toEqual(spelt(converted))
})

it.each([
  ['no Prettier', ['prettier']],
  ['a Prettier that it has not configured', []],
])('writes new files in the style of an app with %s', (_, without) => {
  const text = component
    .replace(/'(.*)'$/m, '"$1";')
    .replace(/^ {2}/gm, '\t')
    .replaceAll('\n', '\r\n')
  const app = withName({ 'src/Name.js': text }, without)
  app.extract('src', '--write')
  expect(app.read('src/ports/user.js')).toContain('("user", {\r\n\tname: lookup(),\r\n});\r\n')
  for (const name of readdirSync(join(app.root, 'src/ports')))
    expect(app.read(`src/ports/${name}`)).not.toMatch(/(?<!\r)\n|^ /m)
})

it('keeps strings and names from the app as data', () => {
  const keys = [
    "it's",
    'a"b',
    '`${c}`',
    '*/ d',
    'e\\',
    'f\ng',
    '../../h',
    "$&$'",
    '東京',
    '1st',
    'class',
    'constructor',
  ]
  const reads = keys
    .map((key) => `[${JSON.stringify(key)}]`)
    .map((step) => `useSelector((state) => state${step}${step})`)
  const state = Object.fromEntries(keys.map((key) => [key, { [key]: key }]))
  const app = makeApp({
    without: ['prettier'],
    files: {
      'src/useAll.js': `import { useSelector } from 'react-redux'\nexport const useAll = () => [${reads.join(', ')}]\n`,
      'src/main.js': `import { createElement } from 'react'
import { renderToString } from 'react-dom/server'
import { Provider } from 'react-redux'
import { legacy_createStore } from 'redux'
import { useAll } from './useAll.js'

const store = legacy_createStore(() => (${JSON.stringify(state)}))
const All = () => console.log(JSON.stringify(useAll()))
renderToString(createElement(Provider, { store }, createElement(All)))
`,
    },
  })
  expect(app.extract('src', '--write')).toEqual({
    'src/useAll.js': { status: 'converted', left: [] },
  })
  const printed = execFileSync(process.execPath, ['src/main.js'], {
    cwd: app.root,
    encoding: 'utf8',
  })
  expect(JSON.parse(printed)).toEqual(keys)
  const others = Object.keys(app.snapshot()).filter((path) => !/^src\/ports\/[^/]+$/.test(path))
  expect(others.sort()).toEqual(['package.json', 'src/main.js', 'src/useAll.js'])
})

it('gives the lines that are left as the file has them, before and after writing', () => {
  const text = `import { useSelector } from 'react-redux'

export function useBoth(select) {
  const name = useSelector(
    (state) => state.user.name,
  )
  return [name, useSelector(select)]
}
`
  const app = withName({ 'src/useBoth.js': text })
  for (const flags of [[], ['--write']]) {
    const [{ line }] = app.extract('src', ...flags)['src/useBoth.js'].left
    expect(app.read('src/useBoth.js').split('\n')[line - 1]).toContain('useSelector(select)')
  }
  expect(app.read('src/useBoth.js')).toContain('useName()')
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

const api = `import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query/react'

const api = createApi({
  baseQuery: fetchBaseQuery(), // für alle
  endpoints: (build) => ({ getPost: build.query({ query: () => 'post' }) }),
})
export const { useGetPostQuery } = api
`
const post = `import { useGetPostQuery } from './api'

export function Post() {
  return <b>{useGetPostQuery().data}</b>
}
`

it.each([
  ['a syntax error', `${api}\nconst = (`, 'syntax error'],
  ['Latin-1', Buffer.from(api, 'latin1'), 'not UTF-8'],
])("adds no export to an API's file with %s, and converts the others", (_, content, words) => {
  const app = withName({ 'src/api.js': content, 'src/Post.js': post })
  const before = app.snapshot()['src/api.js']
  const report = app.extract('src', '--write')
  expect(report['src/Post.js']).toEqual({
    status: 'left',
    left: [{ line: 4, reason: expect.stringMatching(`src/api.js.*${words}`) }],
  })
  expect(app.read('src/Name.js')).toBe(converted)
  expect(app.snapshot()['src/api.js']).toBe(before)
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

/** Runs `code` in place of the first write of `Name.js`, by when the ports and `Also.js` are written. */
function withTrouble(code: string) {
  const app = withName({
    'src/Also.js': `\uFEFF${component}`,
    'trouble.cjs': `const fs = require('node:fs')
    const write = fs.writeFileSync
    let isFirst = true
    fs.writeFileSync = (path, content) => {
      if (!isFirst || !path.endsWith('Name.js')) return write(path, content)
      isFirst = false
      ${code}
    }`,
  })
  vi.stubEnv('NODE_OPTIONS', '--require ./trouble.cjs')
  onTestFinished(() => void vi.unstubAllEnvs())
  return app
}

it('puts everything back when a write fails', () => {
  const app = withTrouble("write(path, ''); throw new Error('disk full')")
  expectRefusal(app, ['extract', 'src', '--write'], 1, 'disk full')
  expect(readdirSync(join(app.root, 'src'))).toEqual(['Also.js', 'Name.js'])
})

it('finishes writing when it is interrupted', () => {
  const app = withTrouble("process.kill(process.pid, 'SIGINT'); write(path, content)")
  app.run('extract', 'src', '--write')
  expect(app.read('src/Name.js')).toBe(converted)
})

it('writes nothing over a file that was saved while it ran', () => {
  const app = withName(
    {
      // Prettier's configuration is loaded between planning and writing.
      '.prettierrc.cjs': "require('node:fs').appendFileSync('src/Name.js', '// Saved')",
    },
    [],
  )
  const { status, stderr } = app.run('extract', 'src', '--write')
  expect([status, stderr]).toEqual([1, expect.stringContaining('changed while the command ran')])
  expect(app.read('src/Name.js')).toBe(`${component}// Saved`)
  expect(readdirSync(join(app.root, 'src'))).toEqual(['Name.js'])
})

it('writes nothing outside the project, or in node_modules', () => {
  const app = withName()
  const outside = mkdtempSync(join(inject('folder'), 'outside-'))
  mkdirSync(join(app.root, 'lib'))
  symlinkSync(outside, join(app.root, 'lib/link'))
  for (const out of [outside, 'lib/link/ports', 'node_modules/ports', 'src/Name.js']) {
    expectRefusal(app, ['extract', 'src', '--write', '--out', out], 2, '--out must be')
  }
  expect(readdirSync(outside)).toEqual([])
})

it('converts nothing in node_modules, whether it is imported or named', () => {
  const app = withName({
    'src/Page.js': "export { Name } from 'widgets'\n",
    'node_modules/widgets/package.json': '{ "name": "widgets" }',
    'node_modules/widgets/index.js': component,
  })
  expectRefusal(app, ['extract', 'node_modules/widgets', '--write'], 2, 'is in node_modules')
  expect(Object.keys(app.extract('.', '--write'))).toEqual(['src/Name.js'])
  expect(app.read('node_modules/widgets/index.js')).toBe(component)
  expect(readdirSync(join(app.root, 'node_modules/widgets'))).toEqual(['index.js', 'package.json'])
})

it('leaves a file that is a link to one outside the project', () => {
  const app = withName({ 'src/Page.js': "export { Name } from './Linked'\n" })
  const outside = join(mkdtempSync(join(inject('folder'), 'outside-')), 'Linked.js')
  writeFileSync(outside, component)
  symlinkSync(outside, join(app.root, 'src/Linked.js'))
  expect(Object.keys(app.extract('src', '--write'))).toEqual(['src/Name.js'])
  expect(readFileSync(outside, 'utf8')).toBe(component)
})

it('explains itself', () => {
  const app = withName({}, ['ts-morph'])
  expect(app.run('--help')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Exit codes'),
  })
  expectRefusal(app, ['extract'], 2, 'Name the files')
  expectRefusal(app, ['extarct', 'src'], 2, '"extarct"')
  expectRefusal(app, ['extract', 'src', '--wirte'], 2, '--wirte')
  expectRefusal(app, ['extract', 'src'], 1, 'npm install --save-dev ts-morph')
  expectRefusal(withName(), ['extract', 'scr'], 2, '"scr"')
})
