import { describe, expect, it } from 'vitest'
import { makeApp } from './extractApps'
import { run } from './install'

const statuses = (reports) =>
  Object.fromEntries(Object.entries(reports).map(([path, { status }]) => [path, status]))
const passes = async (app) =>
  expect(await run('npx vitest run', app.root)).toMatch(/Tests.*\d passed/)

describe('a TypeScript app', () => {
  const app = makeApp({ from: 'extract-typed' })
  const before = app.snapshot()
  let reports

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

  it('converts one file, and later adds the rest beside a hand edit', () => {
    expect(statuses(app.extract('src/components/Classes.tsx', '--write'))).toEqual({
      'src/components/Classes.tsx': 'converted',
    })
    app.write(
      'src/ports/posts.ts',
      app.read('src/ports/posts.ts').replace('  post:', '  // Ours.\n  post:'),
    )
    reports = app.extract('src', '--write')
    expect(app.read('src/ports/posts.ts').match(/\/\/ Ours\.|^ {2}post\d?:/gm)).toEqual([
      '// Ours.',
      '  post:',
    ])
    expect(statuses(reports)).toEqual({
      'src/components/Comments.tsx': 'converted',
      'src/components/Dispatches.tsx': 'converted',
      'src/components/Late.tsx': 'converted',
      'src/components/Selectors.tsx': 'converted',
      'src/left/Left.tsx': 'left',
      'src/left/Mocked.tsx': 'left',
      'src/left/Typed.tsx': 'left',
    })
  })

  it.each(['Left', 'Mocked', 'Typed'])('leaves each marked line of %s, and says why', (name) => {
    const path = `src/left/${name}.tsx`
    const marked = app
      .read(path)
      .split('\n')
      .flatMap((text, at) => {
        const words = /\/\/ left: (.*)/.exec(text)?.[1]
        return words ? [{ line: at + 1, reason: expect.stringContaining(words) }] : []
      })
    expect(reports[path].left).toEqual(marked)
    expect(app.snapshot()[path]).toBe(before[path])
  })

  it('has no type error, and passes its tests', async () => {
    expect(await run('npx tsc -p tsconfig.app.json', app.root)).toBe('')
    await passes(app)
  })

  it('imports no store in a port or a converted component, and no component in an adapter', () => {
    const importsOf = (pattern) =>
      Object.entries(app.snapshot())
        .filter(([path]) => pattern.test(path))
        .flatMap(([, text]) =>
          [...text.matchAll(/^import (?!type)[^']*'(.*)'/gm)].map(([, from]) => from),
        )
    expect(new Set(importsOf(/^src\/(components\/\w+.tsx|ports\/(posts|ui|status).ts)$/))).toEqual(
      new Set([
        'react',
        'stateport',
        '@/ports/posts',
        '@/ports/status',
        '@/ports/ui',
        '@/ports/api',
      ]),
    )
    expect(importsOf(/\.redux\.ts$/).filter((from) => /components|left/.test(from))).toEqual([])
  })

  it('keeps the comments of what it moves', () => {
    expect(app.read('src/ports/posts.redux.ts')).toContain('// Counts the posts')
    expect(app.read('src/components/Classes.tsx')).toContain('// All of them')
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
    expect(statuses(app.extract('src', '--write'))).toEqual({
      'src/List.js': 'converted',
      'src/Name.js': 'converted',
    })
    await passes(app)
    expect(Object.keys(app.snapshot()).filter((path) => /\.ts$/.test(path))).toEqual([])
    expect(app.read('src/Name.js')).toContain('const other = useSelector((state) => state.name)')
  })
})
