// @vitest-environment node
import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { expect, it } from 'vitest'

it("keeps the sessions of two files apart in Vitest's threads pool", async () => {
  const config = 'test/ports/threads/vitest.config.js'
  const args = ['node_modules/vitest/vitest.mjs', 'run', '--config', config, '--reporter', 'json']
  const { stdout, stderr } = await promisify(execFile)(process.execPath, args)
  expect(JSON.parse(stdout)).toMatchObject({ numPassedTests: 2, numFailedTests: 0 })
  expect(stderr).toBe('')
}, 120_000)
