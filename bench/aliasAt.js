import { execFileSync } from 'node:child_process'
import { mkdirSync, rmSync } from 'node:fs'
import { relative, resolve } from 'node:path'
import { alias } from '../scripts/entries.js'

/** Unpacks the sources of another commit, and leads the package's name to them. */
export function aliasAt(commit) {
  const folder = resolve('.cache/bench')
  rmSync(folder, { recursive: true, force: true })
  mkdirSync(folder, { recursive: true })
  const input = execFileSync('git', ['archive', commit, 'src', 'package.json'], { maxBuffer: 1e9 })
  execFileSync('tar', ['-x', '-C', folder], { input })
  return alias.map(({ find, replacement }) => ({
    find,
    replacement: resolve(folder, relative('.', replacement)),
  }))
}
