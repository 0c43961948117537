import { noStoreImports } from './noStoreImports'

export interface AgnosticOptions {
  /** Files to exempt, such as stories. Default: none. */
  ignores?: readonly string[]
  /** Patterns of the app's own modules to forbid as well, such as the one with `useAppSelector`. Default: none. */
  modules?: readonly RegExp[]
}

/** An entry of ESLint's flat configuration. */
export interface LintConfig {
  files: string[]
  ignores: string[]
  plugins: { stateport: Record<string, unknown> }
  rules: {
    'stateport/no-store-imports': ['error', { modules: { source: string; flags: string }[] }]
  }
}

const plugin = { meta: { name: 'stateport' }, rules: { 'no-store-imports': noStoreImports } }

/** Keeps state libraries, stores, slices, selectors and adapters out of the given files. */
export function agnosticComponents(
  files: readonly string[],
  { ignores = [], modules = [] }: AgnosticOptions = {},
): LintConfig {
  return {
    files: [...files],
    ignores: [...ignores],
    plugins: { stateport: plugin },
    rules: {
      'stateport/no-store-imports': [
        'error',
        { modules: modules.map(({ source, flags }) => ({ source, flags })) },
      ],
    },
  }
}
