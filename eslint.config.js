import js from '@eslint/js'
import reactHooks from 'eslint-plugin-react-hooks'
import { defineConfig, globalIgnores } from 'eslint/config'
import globals from 'globals'
import typescript from 'typescript-eslint'
import { runnerImport } from 'vite'
import { entries } from './scripts/entries.js'

// From the source, so that linting needs no build.
const { agnosticComponents } = (await runnerImport(entries['stateport/eslint'])).module

// Imports point down this list, never up.
const layers = [
  ['ports'],
  ['storybook', 'testing', 'contract', 'cli', 'eslint'],
  ['record'],
  ['migrate', 'persist', 'bindings'],
  ['tabs'],
  ['react'],
  ['inspect'],
  ['reads'],
  ['core'],
  ['utils'],
]

const restrict = (files, patterns, ignores = []) => ({
  files,
  ignores,
  rules: { 'no-restricted-imports': ['error', { patterns }] },
})

const noReact = { regex: '^react|/react/', message: 'This layer works without React.' }
const byName = { regex: '^stateport', message: 'Inside src, import by relative path.' }

const layerRules = layers.slice(1).flatMap((row, at) =>
  row.map((layer) =>
    restrict(
      [`src/${layer}/**`],
      [
        {
          regex: `^(\\.\\./)+(${[...layers.slice(0, at + 1).flat(), 'index'].join('|')})(/|$)|^\\.\\./?$`,
          message: 'Imports point down the layers, never up.',
        },
        byName,
        ...(['utils', 'tabs', 'core', 'reads', 'inspect', 'migrate', 'persist'].includes(layer)
          ? [noReact]
          : []),
      ],
      // The entry gathers what works without React, which includes the layer above.
      ['src/core/index.ts'],
    ),
  ),
)

/** Reports the package's rule under the name that every other limit on imports has here. */
const asRestrictedImports = {
  meta: { name: 'as-restricted-imports' },
  supportsAutofix: true,
  preprocess: (text) => [text],
  postprocess: ([messages]) =>
    messages.map((message) =>
      message.ruleId === 'stateport/no-store-imports'
        ? { ...message, ruleId: 'no-restricted-imports' }
        : message,
    ),
}

export default defineConfig(
  globalIgnores(['dist', 'storybook-static', '.cache', '!.storybook']),
  js.configs.recommended,
  typescript.configs.recommended,
  reactHooks.configs.flat.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  {
    files: ['src/**'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
    },
  },
  // The classic JSX runtime uses `React` without naming it.
  {
    files: ['src/storybook/manager/**'],
    rules: { '@typescript-eslint/no-unused-vars': ['error', { varsIgnorePattern: '^React$' }] },
  },
  {
    files: ['test/package/apps/{jest,native}/*.js'],
    languageOptions: { globals: globals.jest },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  // Input for `stateport extract`, written as apps are: with JSX in .js, and hooks in odd places.
  {
    files: ['test/package/apps/extract-*/**/*.{js,jsx,ts,tsx}'],
    languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } },
    rules: Object.fromEntries(
      Object.keys(reactHooks.configs.flat.recommended.rules).map((rule) => [rule, 'off']),
    ),
  },
  layerRules,
  {
    files: ['src/{utils,core,reads,inspect}/**'],
    rules: {
      'no-restricted-globals': ['error', 'window', 'document', 'navigator', 'localStorage'],
    },
  },
  restrict(
    ['src/ports/**'],
    [
      {
        regex:
          '^(\\.\\./)+(utils|core|reads|inspect|react|persist|migrate|contract|testing|storybook|bindings(?!/redux$))/',
        message: 'Ready ports are built only from the public entries, and from src/tabs.',
      },
      byName,
    ],
  ),
  restrict(
    ['stories/**', 'test/**', 'bench/**'],
    [{ regex: '(^|/)src(/|$)', message: 'Import the package by its name.' }],
  ),
  {
    ...agnosticComponents(['stories/components/**', 'stories/shop/pages/**'], {
      ignores: ['**/*.stories.tsx'],
      modules: [/\/(store|redux|backends)(\/|$)/],
    }),
    processor: asRestrictedImports,
  },
)
