// @vitest-environment node
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import ts from 'typescript'
import { expect, it } from 'vitest'

const files = readdirSync('src', { recursive: true })
  .filter((file) => /\.tsx?$/.test(file))
  .map((file) => join('src', file))

const importsOf = (file) =>
  ts
    .preProcessFile(readFileSync(file, 'utf8'))
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => join(dirname(file), fileName))
    .map((path) => [`${path}.ts`, `${path}.tsx`, join(path, 'index.ts')].find(existsSync))

it('has no circle of imports, not even of types', () => {
  const cleared = new Set()
  function visit(file, path) {
    expect(path, `a circle through ${file}`).not.toContain(file)
    if (cleared.has(file)) return
    for (const next of importsOf(file)) visit(next, [...path, file])
    cleared.add(file)
  }
  for (const file of files) visit(file, [])
  expect(cleared.size).toBe(files.length)
})
