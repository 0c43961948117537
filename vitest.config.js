import { defineConfig } from 'vitest/config'
import { alias } from './scripts/entries.js'

export default defineConfig({
  resolve: { alias },
  test: {
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['test/**/*.test.{ts,tsx}'],
          exclude: ['test/browser/**', 'test/package/**'],
          environment: 'jsdom',
          setupFiles: ['test/support/setup.ts'],
          testTimeout: 30_000,
        },
      },
    ],
  },
})
