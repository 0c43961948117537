import { createHash } from 'node:crypto'
import { readdirSync, readFileSync } from 'node:fs'
import { defineConfig } from 'tsdown'
import { entries } from './scripts/entries.js'

// Two builds on one page share their ports only if they were made from the same sources.
const hash = createHash('sha256')
for (const file of readdirSync('src', { recursive: true }).sort()) {
  if (/\.tsx?$/.test(file)) hash.update(readFileSync(`src/${file}`))
}

const files = Object.values(entries)
// One file for each module: bundled chunks would lose their 'use client'.
const shared = {
  unbundle: true,
  define: { STATEPORT_BUILD: JSON.stringify(hash.digest('hex').slice(0, 8)) },
  checks: { legacyCjs: false, pluginTimings: false },
  root: 'src',
  deps: { neverBundle: [/^node:/] },
  dts: true,
  platform: 'neutral',
  fixedExtension: false,
  tsconfig: 'tsconfig.build.json',
}

export default defineConfig([
  { ...shared, format: 'esm', entry: [...files, 'src/cli/main.ts'] },
  {
    ...shared,
    format: 'cjs',
    // Storybook itself is ESM only.
    entry: files.filter((file) => !file.includes('/src/storybook/')),
    // Jest cannot run `import()` without an experimental flag.
    outputOptions: { dynamicImportInCjs: false },
  },
])
