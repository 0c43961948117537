import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

const root = new URL('..', import.meta.url)
const { paths } = JSON.parse(readFileSync(new URL('tsconfig.json', root), 'utf8')).compilerOptions

/** The source file of each public entry, by its import name. */
export const entries = Object.fromEntries(
  Object.entries(paths).map(([name, [file]]) => [name, fileURLToPath(new URL(file, root))]),
)

/** Lets tests and stories import the package by its name, without a build. */
export const alias = Object.entries(entries).map(([name, replacement]) => ({
  find: new RegExp(`^${name}$`),
  replacement,
}))
