import { dirname } from 'node:path'
import { ts } from 'ts-morph'
import type { Change } from './plan'

/**
 * Makes programs of the app as it would be after some changes. They share the app's own parsed files,
 * and what its imports resolve to, which would otherwise be found again for each check.
 */
export class Previews {
  readonly #original: ts.Program
  readonly #disk: ts.CompilerHost
  readonly #resolutions: ts.ModuleResolutionCache
  /** The planned files that the resolutions know of. */
  readonly #known = new Set<string>()

  constructor(original: ts.Program) {
    const options = original.getCompilerOptions()
    this.#original = original
    this.#disk = ts.createCompilerHost(options, true)
    this.#resolutions = ts.createModuleResolutionCache(
      original.getCurrentDirectory(),
      (name) => this.#disk.getCanonicalFileName(name),
      options,
    )
  }

  after(changes: readonly Change[]): ts.Program {
    const original = this.#original
    const added = changes.filter(({ before }) => before === undefined).map(({ path }) => path)
    if (added.some((path) => !this.#known.has(path))) this.#resolutions.clear()
    for (const path of added) this.#known.add(path)
    const texts = new Map(changes.map(({ path, after }) => [path, after]))
    const roots = new Set([...original.getRootFileNames(), ...texts.keys()])
    return ts.createProgram([...roots], original.getCompilerOptions(), this.#hostOf(texts, added))
  }

  #hostOf(texts: ReadonlyMap<string, string>, added: readonly string[]): ts.CompilerHost {
    const [original, disk] = [this.#original, this.#disk]
    // The standard library's files are in ts-morph's memory, and not on the disk.
    const library = original
      .getSourceFiles()
      .find((file) => original.isSourceFileDefaultLibrary(file))
    const libraries = dirname(library?.fileName ?? '')
    const host: ts.CompilerHost = {
      ...disk,
      getDefaultLibLocation: () => libraries,
      getDefaultLibFileName: (options) => `${libraries}/${ts.getDefaultLibFileName(options)}`,
      fileExists: (path) => texts.has(path) || disk.fileExists(path),
      directoryExists: (folder) =>
        ts.sys.directoryExists(folder) ||
        added.some((path) => path.startsWith(folder.replace(/\/?$/, '/'))),
      getSourceFile(path, options) {
        const text = texts.get(path)
        if (text !== undefined) return ts.createSourceFile(path, text, options, true)
        return original.getSourceFile(path) ?? disk.getSourceFile(path, options)
      },
      getModuleResolutionCache: () => this.#resolutions,
      resolveModuleNameLiterals: (literals, from, reference, options, file) =>
        literals.map((literal) =>
          ts.resolveModuleName(
            literal.text,
            from,
            options,
            host,
            this.#resolutions,
            reference,
            ts.getModeForUsageLocation(file, literal, options),
          ),
        ),
    }
    return host
  }
}
