// Gives the built declarations a `NoInfer` of their own. TypeScript has one from 5.4 on. Before that,
// `skipLibCheck` hides that the name is unknown, and whatever is typed with it accepts anything.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join, relative, sep } from 'node:path'

// An unknown type has every key. The built-in is preferred, since it also sees through generics.
const declaration = `// @ts-ignore
type BuiltIn<Type> = globalThis.NoInfer<Type>;
type NoInfer<Type> = string extends keyof BuiltIn<object> ? [Type][Type extends unknown ? 0 : never] : BuiltIn<Type>;
export type { NoInfer };
`

const files = readdirSync('dist', { recursive: true }).map((file) => join('dist', file))

for (const [types, code] of [
  ['.d.ts', '.js'],
  ['.d.cts', '.cjs'],
]) {
  for (const file of files.filter((name) => name.endsWith(types))) {
    const text = readFileSync(file, 'utf8')
    if (!text.includes('NoInfer<')) continue
    const path = relative(dirname(file), `dist/NoInfer${code}`).replaceAll(sep, '/')
    const from = path.startsWith('.') ? path : `./${path}`
    writeFileSync(file, `import type { NoInfer } from "${from}";\n${text}`)
  }
  writeFileSync(`dist/NoInfer${types}`, declaration)
}
