import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'
import type { Change } from '../plan/plan'
import type { App } from '../project/loadApp'
import type { Progress } from './progress'

/** What versions 2 and 3 have in common. */
interface Prettier {
  resolveConfig: (path: string, options: object) => Promise<object | null>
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
  const options = {
    ...(await prettier.resolveConfig(path, { editorconfig: true })),
    filepath: path,
  }
  const isFormatted = before === undefined || (await prettier.format(before, options)) === before
  return isFormatted ? prettier.format(after, options) : after
}

async function loadPrettier(root: string): Promise<Prettier | undefined> {
  let path: string
  try {
    path = createRequire(`${root}/package.json`).resolve('prettier')
  } catch {
    return undefined
  }
  const loaded = (await import(pathToFileURL(path).href)) as Prettier & { default?: Prettier }
  return loaded.default ?? loaded
}
