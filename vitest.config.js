import { storybookTest } from '@storybook/addon-vitest/vitest-plugin'
import { playwright } from '@vitest/browser-playwright'
import { defineConfig } from 'vitest/config'
import { launchOptions } from './scripts/chromium.js'
import { alias } from './scripts/entries.js'

process.env.STORYBOOK_DISABLE_TELEMETRY = '1'

// The projects run one after another, because the browser tests need the machine to themselves.
const project = (name, groupOrder, test, more) => ({
  extends: true,
  ...more,
  test: { name, sequence: { groupOrder }, testTimeout: 60_000, ...test },
})

export default defineConfig({
  // With no alias, the package's name leads to the build.
  resolve: { alias: process.env.npm_lifecycle_event === 'test:built' ? [] : alias },
  test: {
    projects: [
      project('unit', 0, {
        include: ['test/**/*.test.{ts,tsx}'],
        exclude: ['test/browser/**', 'test/package/**'],
        environment: 'jsdom',
        setupFiles: ['test/support/setup.ts'],
      }),
      project(
        'stories',
        1,
        {
          setupFiles: ['test/support/setupStories.ts'],
          browser: {
            enabled: true,
            headless: true,
            screenshotFailures: false,
            api: { host: '127.0.0.1' },
            provider: playwright({ launchOptions: await launchOptions() }),
            instances: [{ browser: 'chromium' }],
          },
        },
        { plugins: [storybookTest()] },
      ),
      project('browser', 2, {
        include: ['test/browser/*.test.ts'],
        fileParallelism: false,
        hookTimeout: 300_000,
        expect: { poll: { timeout: 10_000 } },
      }),
    ],
  },
})
