import { spawnSync } from 'node:child_process'
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { expectRefusal, makeApp } from './extractApps'

const converted = { status: 'converted', left: [] }
const compilerOptions = { jsx: 'react-jsx', module: 'preserve', paths: { '~/*': ['./src/*'] } }
const sources = {
  'src/state/index.ts': "export * from './store'\n",
  'src/state/store.ts': `import { configureStore } from '@reduxjs/toolkit'
import { useSelector } from 'react-redux'

export const store = configureStore({ reducer: { user: () => ({ name: 'Zoë' }) } })
export type State = ReturnType<typeof store.getState>
export const useRoot = useSelector.withTypes<State>()
`,
  'src/Name.tsx': `import { useRoot } from '~/state'

export const Name = () => <b>{useRoot((state) => state.user.name)}</b>
`,
}
const withFiles = (files) => makeApp({ files: { ...sources, ...files }, without: ['prettier'] })
const configured = (files = {}) =>
  withFiles({ 'tsconfig.json': JSON.stringify({ compilerOptions }), ...files })

it("takes the app's aliases from a referenced project, when the whole folder is given", () => {
  const app = withFiles({
    'tsconfig.json':
      '{ "files": [], "references": [{ "path": "./e2e" }, { "path": "./tsconfig.app.json" }] }',
    'tsconfig.app.json': '\uFEFF{ "extends": "./base.json", /* Ours */ "include": ["src"], }',
    'base.json': JSON.stringify({ compilerOptions }),
    'e2e/tsconfig.json': '{}',
    'e2e/setUp.ts': 'export {}\n',
  })
  expect(app.extract('.', '--write')).toEqual({ 'src/Name.tsx': converted })
  expect(app.read('src/Name.tsx')).toContain("import { useName } from '~/ports/user'")
})

it('obeys --project and --out', () => {
  const app = withFiles({ 'web.json': JSON.stringify({ compilerOptions }) })
  app.extract('src', '--project', 'web.json', '--out', 'src/shared/ports', '--write')
  expect(app.read('src/Name.tsx')).toContain("'~/shared/ports/user'")
  expect(app.read('src/shared/ports/user.ts')).toContain('lookup<() => string>()')
})

it('names an alias that no configuration explains', () => {
  const app = withFiles({})
  expect(app.run('extract', 'src').stdout).toMatch(/lead nowhere.*\n {2}~\/state\n\n/)
  expect(app.run('extract', 'src', '--json').stderr).toMatch(/lead nowhere.*\n {2}~\/state\n$/)
})

it('writes types when JavaScript leads to TypeScript', () => {
  const app = configured({ 'src/Page.js': "export { Name } from './Name'\n" })
  expect(app.extract('src/Page.js', '--write')).toEqual({ 'src/Name.tsx': converted })
  expect(app.read('src/ports/user.ts')).toContain('lookup<() => string>()')
})

it('calls a file free only when nothing that it loads needs the store', () => {
  const importing = (line: string, rest: string) => `${line}\n${sources['src/Name.tsx']}${rest}\n`
  const app = configured({
    'src/log.ts': "import { store } from './state'\nexport const log = () => store.getState()\n",
    'src/Tied.tsx': importing("import { log } from './log'", 'log()'),
    'src/Typed.tsx': importing("import { log } from './log'", 'export type Log = typeof log'),
  })
  expect(app.run('extract', 'src').stdout).toMatch(
    /Free of the store.*\n {2}src\/Name.tsx\n {2}src\/Typed.tsx\n\n/,
  )
})

it('converts an app that has yet to install the library', () => {
  const app = configured()
  const other = configured()
  rmSync(join(app.root, 'node_modules/stateport'), { recursive: true })
  const { stdout } = spawnSync(process.execPath, [other.bin, 'extract', 'src', '--write'], {
    cwd: app.root,
    encoding: 'utf8',
  })
  expect(stdout).toContain('1 connected file: 1 converted')
  expect(stdout).toContain('Next: install stateport')
})

it.each([
  ['{\n"a" ', 'tsconfig.json cannot be read at line 2'],
  ['{ "extends": "./gone.json" }', 'gone.json'],
  ['{ "extends": "@gone/tsconfig" }', '@gone/tsconfig'],
])('stops at the configuration %j', (text, words) => {
  expectRefusal(withFiles({ 'tsconfig.json': text }), ['extract', 'src', '--write'], 1, words)
})

it('stops when --project names nothing', () => {
  expectRefusal(configured(), ['extract', 'src', '--project', 'src'], 2, '"src/tsconfig.json"')
})
