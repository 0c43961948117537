import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'
import type { Change } from '../plan/plan'
import type { App } from '../project/loadApp'
import { styleOf } from '../project/style'
import type { Progress } from './progress'

/** What versions 2 and 3 have in common. */
interface Prettier {
  resolveConfig: (path: string, options: object) => Promise<object | null>
  resolveConfigFile: (path: string) => Promise<string | null>
  getFileInfo: (path: string, options: object) => Promise<{ ignored: boolean }>
  format: (text: string, options: object) => string | Promise<string>
}

/** Formats with the app's Prettier. A file that it would have changed anyway keeps its own layout. */
export async function formatChanges(
  app: App,
  changes: readonly Change[],
  progress: Progress,
): Promise<Change[]> {
  const prettier = changes.length > 0 ? await loadPrettier(app.root) : undefined
  if (!prettier) return [...changes]
  const formatted: Change[] = []
  for (const change of changes) {
    progress.show('Formatting', formatted.length + 1, changes.length)
    // The code is right without it, so a Prettier that fails on a file only costs that file its looks.
    const after = await format(prettier, app.root, change).catch(() => change.after)
    formatted.push({ ...change, after })
  }
  return formatted
}

async function format(
  prettier: Prettier,
  root: string,
  { path, before, after }: Change,
): Promise<string> {
  const { ignored } = await prettier.getFileInfo(path, { ignorePath: `${root}/.prettierignore` })
  if (ignored) return after
  // A Prettier with no configuration is often there only because another package needs it.
  const isConfigured = !!(await prettier.resolveConfigFile(path))
  const options = {
    ...(!isConfigured && optionsLike(before ?? after)),
    ...(await prettier.resolveConfig(path, { editorconfig: true })),
    filepath: path,
  }
  const formatted = await prettier.format(after, options)
  if (formatted === after || before === undefined) return formatted
  return (await prettier.format(before, options)) === before ? formatted : after
}

function optionsLike(text: string): object {
  const { quote, semicolon, indent } = styleOf(text)
  const indentation = indent === '\t' ? { useTabs: true } : { tabWidth: indent.length }
  return { singleQuote: quote === "'", semi: semicolon !== '', endOfLine: 'auto', ...indentation }
}

async function loadPrettier(root: string): Promise<Prettier | undefined> {
  try {
    const path = createRequire(`${root}/package.json`).resolve('prettier')
    const loaded = (await import(pathToFileURL(path).href)) as Prettier & { default?: Prettier }
    return loaded.default ?? loaded
  } catch {
    return undefined
  }
}
