// To add a shape, put a component and a spec that renders it into one of the two apps. A file in
// `components` must be wholly converted. In any other, end each line that is left with
// `// left: <some words of the reason>`.
import { describe, expect, it } from 'vitest'
import { makeApp } from './extractApps'
import { run } from './install'

type Files = Record<string, string>

const passes = async (app) =>
  expect(await run('npx vitest run', app.root)).toMatch(/Tests.*\d passed/)

const isComponent = (path: string) => /^src\/components\/(?!.*\.spec\.).*\.[jt]sx?$/.test(path)

const marksIn = (text: string) =>
  text.split('\n').flatMap((content, at) => {
    const words = /\/\/ left: (.*)/.exec(content)?.[1]
    return words ? [{ line: at + 1, reason: expect.stringContaining(words) }] : []
  })

/** What is marked is left, at the line where it now is, and all else is converted. */
function expectAsMarked(reports, before: Files, after: Files) {
  const expected = Object.entries(after).flatMap(([path, text]) => {
    const left = marksIn(text)
    const isChanged = text !== before[path]
    if (left.length > 0) return [[path, { status: isChanged ? 'partly' : 'left', left }]]
    const isConnected = path in reports || (isComponent(path) && isChanged)
    return isConnected ? [[path, { status: 'converted', left }]] : []
  })
  expect(reports).toEqual(Object.fromEntries(expected))
}

/** What the files that match load at run time. */
const importsOf = (files: Files, matches: (path: string) => boolean) =>
  Object.entries(files)
    .filter(([path]) => matches(path))
    .flatMap(([path, text]) =>
      [...text.matchAll(/^import (?!type )[^'"]*['"](.*)['"]/gm)].map(([, from]) => ({
        path,
        from,
      })),
    )

function expectNoStoreImports(files: Files) {
  const isPort = (path: string) => /^src\/ports\/(?!index\.|redux\.)\w+\.[jt]s$/.test(path)
  const ofPorts = importsOf(files, isPort).map(({ from }) => from)
  expect(new Set(ofPorts)).toEqual(new Set(['stateport']))
  const isOfStore = ({ from }) =>
    /redux|(^|\/)(app|features|store|todos)(\/|$)/.test(from) && !/ports\/\w+$/.test(from)
  expect(importsOf(files, isComponent).filter(isOfStore)).toEqual([])
  const ofAdapters = importsOf(files, (path) => /\.redux\.[jt]s$/.test(path))
  expect(ofAdapters.length).toBeGreaterThan(0)
  expect(ofAdapters.filter(({ from }) => /\/(components|left)\//.test(from))).toEqual([])
}

describe('a TypeScript app', () => {
  const app = makeApp({ from: 'extract-typed' })
  const before = app.snapshot()

  it('passes its own tests to begin with', () => passes(app))

  it('is only shown what would change, without --write', () => {
    const { status, stdout, stderr } = app.run('extract', 'src/App.tsx')
    expect(status).toBe(0)
    expect(app.snapshot()).toEqual(before)
    expect(stderr).toContain('Analysing')
    expect(stdout).toContain('+++ b/src/ports/posts.redux.ts')
    expect(stdout).toContain('+  const width = useWidth()')
    expect(stdout).toMatch(/lazy chunks.*\n {2}src\/features\/ui\/status.ts\n\n/)
    expect(stdout).toMatch(/Free of the store.*(\n {2}src\/components\/\w+.tsx){5}\n\n/)
    expect(stdout).toContain('5 connected files: 5 converted, 0 partly, 0 left.')
    expect(stdout).toContain('Next: run this again with --write.')
  })

  it('converts one file, and later adds the rest beside hand edits', () => {
    expect(app.extract('src/components/Classes.tsx', '--write')).toEqual({
      'src/components/Classes.tsx': { status: 'converted', left: [] },
    })
    const edited = ['posts.ts', 'posts.redux.ts', 'index.ts', 'redux.ts'].map(
      (name) => `src/ports/${name}`,
    )
    for (const path of edited) app.write(path, `${app.read(path)}\nexport const ours = 1\n`)
    app.write(edited[0], app.read(edited[0]).replace('  post:', '  // Ours.\n  post:'))
    const between = app.snapshot()

    const reports = app.extract('src', '--write')
    expectAsMarked(reports, between, app.snapshot())
    expect(app.read(edited[0])).toContain('  // Ours.\n  post:')
    expect(app.read(edited[0])).not.toMatch(/^ {2}post\d:/m)
    for (const path of edited) expect(app.read(path)).toContain('export const ours = 1')
  })

  it('has no type error, and passes its tests', async () => {
    expect(await run('npx tsc -p tsconfig.app.json', app.root)).toBe('')
    await passes(app)
  })

  it('imports no store in a port or a converted component, and no component in an adapter', () => {
    expectNoStoreImports(app.snapshot())
  })

  it('keeps the comments of what it moves', () => {
    expect(app.read('src/ports/posts.redux.ts')).toContain('// Counts the posts')
    expect(app.read('src/components/Classes.tsx')).toContain('// All of them')
    expect(app.read('src/components/OwnProps.tsx')).toContain('// It only reads')
  })

  it('is not changed by a second run', () => {
    const converted = app.snapshot()
    expect(app.run('extract', 'src', '--write').stdout).toContain('There is nothing to change.')
    expect(app.snapshot()).toEqual(converted)
  })
})

describe('a JavaScript app with no configuration and no Prettier', () => {
  const app = makeApp({ from: 'extract-plain', without: ['prettier'] })

  it('passes its own tests before and after, in JavaScript', async () => {
    await passes(app)
    const before = app.snapshot()
    const reports = app.extract('src', '--write')
    expect(Object.keys(reports)).toEqual(expect.arrayContaining(['src/List.js', 'src/Name.js']))
    expectAsMarked(reports, before, app.snapshot())
    expectNoStoreImports(app.snapshot())
    await passes(app)
    expect(Object.keys(app.snapshot()).filter((path) => /\.ts$/.test(path))).toEqual([])
    expect(app.read('src/Name.js')).toContain('const other = useSelector((state) => state.name)')
  })

  it('is not changed by a second run', () => {
    const converted = app.snapshot()
    app.extract('src', '--write')
    expect(app.snapshot()).toEqual(converted)
  })
})
