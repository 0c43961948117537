/** An entry of ESLint's flat configuration. */
export interface LintConfig {
  files: string[]
  ignores: string[]
  rules: Record<string, ['error', object]>
}
