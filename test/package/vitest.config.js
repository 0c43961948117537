import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/package/*.test.ts'],
    globalSetup: 'test/package/pack.ts',
    // One app installs while another builds.
    maxWorkers: 2,
    testTimeout: 900_000,
    expect: { poll: { timeout: 60_000 } },
  },
})
