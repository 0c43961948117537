import { exec, spawn } from 'node:child_process'
import { cpSync, mkdtempSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify, stripVTControlCharacters } from 'node:util'
import { expect, inject, vi } from 'vitest'

// The apps must not inherit this test run's settings, or find its packages.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(NODE_ENV|NODE_PATH|VITEST|npm_package|npm_config_local_prefix)/.test(name),
  ),
)
Object.assign(env, { NEXT_TELEMETRY_DISABLED: '1', STORYBOOK_DISABLE_TELEMETRY: '1' })

/** Runs a command, and gives its output. A failure shows that output. */
export async function run(command: string, cwd = '.') {
  const { stdout, stderr } = await promisify(exec)(command, { cwd, env, maxBuffer: 1e8 }).catch(
    (error) => {
      throw new Error(`${command} failed:\n${error.stdout}${error.stderr}`)
    },
  )
  return stdout + stderr
}

export const readManifest = (folder: string) =>
  JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))

/** Copies an app out of the source tree, and installs the library into it. */
export async function install(app: string, source = inject('tarball')) {
  const folder = mkdtempSync(join(inject('folder'), `${app}-`))
  cpSync(`test/package/apps/${app}`, folder, { recursive: true })
  const { packageManager } = readManifest(folder)
  const add = packageManager
    ? `npx --yes ${packageManager} add --ignore-scripts`
    : 'npm install --no-audit'
  await run(`${add} --prefer-offline "${source}"`, folder)
  return folder
}

/** Starts a server and gives the address that it prints. `whenDone` is the hook that stops it. */
export async function start(command: string, cwd: string, whenDone: (stop: () => void) => void) {
  const server = spawn(command, { cwd, env, shell: true, detached: true })
  whenDone(() => void process.kill(-server.pid))
  let output = ''
  for (const stream of [server.stdout, server.stderr])
    stream.on('data', (data) => (output += stripVTControlCharacters(String(data))))
  const address = /http:\/\/127\.0\.0\.1:\d+/
  await vi.waitFor(() => expect(output).toMatch(address), 60_000)
  return output.match(address)[0]
}
