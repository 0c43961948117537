import { defineConfig } from 'vitest/config'
import { alias } from '../../../scripts/entries.js'

export default defineConfig({
  resolve: { alias: process.env.npm_lifecycle_event === 'test:built' ? [] : alias },
  test: {
    include: ['test/ports/threads/*.thread.ts'],
    environment: 'jsdom',
    pool: 'threads',
    maxWorkers: 2,
    testTimeout: 100_000,
  },
})
