import { dirname, resolve } from 'node:path'
import { ts } from 'ts-morph'
import { importsOf, type WrittenImport } from './importsOf'
import { isOwn, isSource, normalise, relativeTo } from './paths'

export interface Import extends WrittenImport {
  /** Undefined unless it is one of the project's own files. */
  path: string | undefined
}

/** Who imports whom among the project's own files, and how imports are spelt there. */
export class ModuleGraph {
  readonly imports = new Map<string, Import[]>()
  readonly importers = new Map<string, string[]>()
  readonly #root: string
  readonly #own = new Map<string, boolean>()
  readonly #options: ts.CompilerOptions
  readonly #cache: ts.ModuleResolutionCache
  /** The aliases that the project uses, as a prefix and the folder that it stands for. */
  readonly #aliases: { prefix: string; folder: string }[]
  /** What the project's relative imports of TypeScript files end in. */
  readonly #extension: '' | '.js' | '.ts'

  constructor(root: string, program: ts.Program) {
    this.#root = root
    this.#options = program.getCompilerOptions()
    this.#cache = ts.createModuleResolutionCache(root, (name) => name, this.#options)
    for (const file of program.getSourceFiles()) {
      if (this.#isOwn(file.fileName) && isSource(file.fileName)) this.#add(file)
    }
    const own = [...this.imports.values()].flat().filter(({ path }) => path)
    this.#aliases = aliasesOf(this.#options).filter(({ prefix, folder }) =>
      own.some(
        ({ specifier, path }) =>
          !isRelative(specifier) && specifier.startsWith(prefix) && path!.startsWith(folder),
      ),
    )
    const relatives = own.filter(({ specifier }) => isRelative(specifier))
    const isUsual = (ending: RegExp): boolean =>
      relatives.filter(({ specifier }) => ending.test(specifier)).length > relatives.length / 2
    this.#extension = isUsual(/\.jsx?$/) ? '.js' : isUsual(/\.tsx?$/) ? '.ts' : ''
  }

  /** The file that a specifier leads to, whether the project's or a package's. */
  resolve(specifier: string, from: string): string | undefined {
    return ts.resolveModuleName(specifier, from, this.#options, ts.sys, this.#cache).resolvedModule
      ?.resolvedFileName
  }

  /** The imports of a file, or of a planned version of it. */
  importsIn(file: ts.SourceFile): Import[] {
    return importsOf(file, this.#options).map(({ specifier, kind }) => {
      const found = this.resolve(specifier, file.fileName)
      return { specifier, kind, path: found && this.#isOwn(found) ? found : undefined }
    })
  }

  /** The given files and all that they lead to, by the imports that `follows` accepts. */
  reach(starts: readonly string[], follows: (edge: Import) => boolean): Set<string> {
    const found = new Set(starts)
    for (const path of found) {
      for (const edge of this.imports.get(path) ?? [])
        if (edge.path && follows(edge)) found.add(edge.path)
    }
    return found
  }

  /** The given files and all that import them, at any distance. */
  reachBack(starts: readonly string[]): Set<string> {
    const found = new Set(starts)
    for (const path of found)
      for (const importer of this.importers.get(path) ?? []) found.add(importer)
    return found
  }

  /** How one file would import another: by an alias, unless it is a neighbour or `from` uses none. */
  specifierOf(target: string, from: string): string {
    const path = this.#withEnding(target)
    const alias = this.#aliases.find(({ folder }) => path.startsWith(folder))
    const own = this.imports.get(from)?.filter((edge) => edge.path) ?? []
    const isAllRelative = own.length > 0 && own.every(({ specifier }) => isRelative(specifier))
    if (alias && !isAllRelative && dirname(target) !== dirname(from)) {
      return alias.prefix + path.slice(alias.folder.length)
    }
    const relative = relativeTo(dirname(from), path) || '.'
    return isRelative(relative) ? relative : `./${relative}`
  }

  #withEnding(path: string): string {
    if (/\.([cm]js|json)$/.test(path)) return path
    if (/\.[cm]ts$/.test(path)) return path.replace(/(\.d)?(\.[cm])ts$/, '$2js')
    const stem = path.replace(/(\.d)?\.[jt]sx?$/, '')
    if (this.#extension === '') return stem.replace(/\/index$/, '')
    return this.#extension === '.js' && /\.tsx?$/.test(path) ? `${stem}.js` : path
  }

  /** A link is only as much the project's as the file that it leads to. */
  #isOwn(path: string): boolean {
    if (!this.#own.has(path))
      this.#own.set(path, isOwn(this.#root, path) && isOwn(this.#root, normalise(path)))
    return this.#own.get(path)!
  }

  #add(file: ts.SourceFile): void {
    const edges = this.importsIn(file)
    this.imports.set(file.fileName, edges)
    for (const { path, kind } of edges) {
      if (!path || kind === 'type') continue
      if (!this.importers.has(path)) this.importers.set(path, [])
      this.importers.get(path)!.push(file.fileName)
    }
  }
}

export const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier)

export const atRunTime = ({ kind }: Import): boolean => kind !== 'type'

function aliasesOf({
  paths = {},
  baseUrl,
  pathsBasePath,
}: ts.CompilerOptions): { prefix: string; folder: string }[] {
  const base = baseUrl ?? (pathsBasePath as string | undefined) ?? '.'
  const folderOf = (path: string): string => `${resolve(base, path).replaceAll('\\', '/')}/`
  const listed = Object.entries(paths)
    .filter(([pattern, [target]]) => pattern.endsWith('*') && target?.endsWith('*'))
    .map(([pattern, [target]]) => ({
      prefix: pattern.slice(0, -1),
      folder: folderOf(target!.slice(0, -1)),
    }))
  listed.sort((a, b) => b.folder.length - a.folder.length)
  return baseUrl ? [...listed, { prefix: '', folder: folderOf('.') }] : listed
}
