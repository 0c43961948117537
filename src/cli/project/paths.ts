import { existsSync, readdirSync, realpathSync } from 'node:fs'
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path'

/** Absolute, with links resolved and forward slashes, as the compiler has paths. It need not exist. */
export function normalise(path: string): string {
  const absolute = resolve(path)
  const real = existsSync(absolute)
    ? realpathSync(absolute)
    : join(normalise(dirname(absolute)), basename(absolute))
  return slashed(real)
}

const slashed = (path: string): string => path.split(sep).join('/')

export const relativeTo = (folder: string, path: string): string => slashed(relative(folder, path))

/** Whether a path is the project's own: inside its folder, and outside any `node_modules`. */
export function isOwn(root: string, path: string): boolean {
  const inside = relativeTo(root, path)
  const steps = inside.split('/')
  return !isAbsolute(inside) && steps[0] !== '..' && !steps.includes('node_modules')
}

export const isSource = (path: string): boolean =>
  /\.[cm]?[jt]sx?$/.test(path) && !/\.d\.[cm]?ts$/.test(path)

export const isTypeScript = (path: string): boolean => /\.[cm]?tsx?$/.test(path)

export const isTestOrStory = (path: string): boolean =>
  /\.(test|spec|stories|story|cy)\.|(^|\/)(__tests__|__mocks__|tests?|\.storybook)\//.test(path)

const outputFolders = ['dist', 'build', 'built', 'out', 'coverage', 'storybook-static']

/** The source files below a folder. Links are not followed. */
export function sourcesIn(folder: string): string[] {
  const isPackage = existsSync(join(folder, 'package.json'))
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const { name } = entry
    const path = `${folder}/${name}`
    if (entry.isFile()) return isSource(name) ? [path] : []
    const isHidden = name.startsWith('.') && name !== '.storybook'
    const isSkipped =
      isHidden || name === 'node_modules' || (isPackage && outputFolders.includes(name))
    return entry.isDirectory() && !isSkipped ? sourcesIn(path) : []
  })
}

/** The nearest of these files, in a folder or above it. */
export function findUp(folder: string, names: readonly string[]): string | undefined {
  const found = names.map((name) => `${folder}/${name}`).find(existsSync)
  return found ?? (dirname(folder) === folder ? undefined : findUp(dirname(folder), names))
}
