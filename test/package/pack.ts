import { execFileSync } from 'node:child_process'
import { mkdtempSync, readdirSync } from 'node:fs'
import { rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/** Builds and packs the library once, into a folder outside the source tree. */
export default function pack({ provide }) {
  const folder = mkdtempSync(join(tmpdir(), 'stateport-'))
  execFileSync('npm', ['pack', '--silent', '--pack-destination', folder])
  provide('folder', folder)
  provide('tarball', join(folder, readdirSync(folder)[0]))
  // Removing the apps takes a while. Blocking for it would make the last worker's exit time out.
  return () => rm(folder, { recursive: true, force: true })
}
