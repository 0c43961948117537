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
  // jsesc is CommonJS alone, which Storybook's dev server would not convert for an addon.
  deps: { neverBundle: [/^node:/], onlyBundle: ['jsesc'] },
  inputOptions: { resolve: { mainFields: ['main'] } },
  dts: true,
  platform: 'neutral',
  fixedExtension: false,
  tsconfig: 'tsconfig.build.json',
}

// Node would take a file under `node_modules` for a package of its own.
const named = (ending) => (chunk) => `${chunk.name.replace('node_modules', 'vendor')}.${ending}`

export default defineConfig([
  {
    ...shared,
    format: 'esm',
    entry: [...files, 'src/cli/main.ts'],
    copy: [{ from: 'node_modules/jsesc/LICENSE-MIT.txt', to: 'dist/vendor/jsesc' }],
    outputOptions: { entryFileNames: named('js') },
  },
  {
    ...shared,
    format: 'cjs',
    // Storybook itself is ESM only, but an old one requires the preset.
    entry: files.filter((file) => !/\/src\/storybook\/(?!preset)/.test(file)),
    // Jest cannot run `import()` without an experimental flag.
    outputOptions: { dynamicImportInCjs: false, entryFileNames: named('cjs') },
  },
])
