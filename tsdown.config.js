import { defineConfig } from 'tsdown'
import { entries } from './scripts/entries.js'
import { shorten } from './scripts/shorten.js'

const files = Object.values(entries)
// One file for each module: bundled chunks would lose their 'use client'.
const shared = {
  unbundle: true,
  plugins: [shorten],
  checks: { legacyCjs: false, pluginTimings: false },
  root: 'src',
  dts: true,
  platform: 'neutral',
  fixedExtension: false,
  tsconfig: 'tsconfig.build.json',
}

export default defineConfig([
  { ...shared, format: 'esm', entry: files },
  {
    ...shared,
    format: 'cjs',
    // Storybook itself is ESM only.
    entry: files.filter((file) => !file.includes('/src/storybook/')),
    // Jest cannot run `import()` without an experimental flag.
    outputOptions: { dynamicImportInCjs: false },
  },
])
