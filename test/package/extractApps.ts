import { execFileSync, spawnSync } from 'node:child_process'
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join, relative, resolve } from 'node:path'
import { expect, inject } from 'vitest'

/**
 * An app outside the source tree, with the packed library unpacked into it. Its other packages are
 * links to this project's, which spares an install for each.
 */
export function makeApp({ from, files = {}, without = [] }: { from?; files?; without? }) {
  const root = mkdtempSync(join(inject('folder'), from ?? 'my app (é) '))
  if (from) cpSync(`test/package/apps/${from}`, root, { recursive: true })
  else writeFileSync(join(root, 'package.json'), '{ "type": "module" }')
  const library = join(root, 'node_modules/stateport')
  mkdirSync(library, { recursive: true })
  execFileSync('tar', ['-xzf', inject('tarball'), '-C', library, '--strip-components=1'])
  for (const name of readdirSync('node_modules')) {
    const isWanted = !without.includes(name) && (name === '.bin' || !name.startsWith('.'))
    if (isWanted) symlinkSync(resolve('node_modules', name), join(root, 'node_modules', name))
  }
  const bin = join(
    library,
    JSON.parse(readFileSync(join(library, 'package.json'), 'utf8')).bin.stateport,
  )

  const app = {
    root,
    bin,
    read: (path) => readFileSync(join(root, path), 'utf8'),
    write(path, content) {
      mkdirSync(dirname(join(root, path)), { recursive: true })
      writeFileSync(join(root, path), content)
    },
    /** The bytes of every file but the packages. */
    snapshot: () =>
      Object.fromEntries(
        filesIn(root).map((path) => [relative(root, path), readFileSync(path, 'latin1')]),
      ),
    run: (...args) => spawnSync(process.execPath, [bin, ...args], { cwd: root, encoding: 'utf8' }),
    /** Each connected file's report, by its path. */
    extract(...args) {
      const { status, stdout, stderr } = app.run('extract', ...args, '--json')
      if (status !== 0) throw new Error(stderr)
      return Object.fromEntries(
        JSON.parse(stdout).files.map(({ path, ...report }) => [path, report]),
      )
    },
  }
  for (const [path, content] of Object.entries(files)) app.write(path, content)
  return app
}

/** The command ends with this exit code and these words, shows no stack, and changes nothing. */
export function expectRefusal(app, args: string[], status: number, words: string) {
  const before = app.snapshot()
  const result = app.run(...args)
  expect([result.status, result.stderr]).toEqual([status, expect.stringContaining(words)])
  expect(result.stderr).not.toContain('    at ')
  expect(app.snapshot()).toEqual(before)
}

const filesIn = (folder) =>
  readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name)
    if (entry.isFile()) return [path]
    return entry.isDirectory() && entry.name !== 'node_modules' ? filesIn(path) : []
  })
