import type { ts } from 'ts-morph'
import type { StoreImport } from '../model'
import type { App } from '../project/loadApp'
import { styleOf } from '../project/style'
import { Draft } from './Draft'
import { fileRef } from './PortDraft'
import { sharedPathOf, splitModule } from './splitModule'
import { isExported, statementOf, StoreModule } from './StoreModule'
import { withoutImports } from './tidy'

/** The key under which a module's split is refused. */
export const splitKey = (home: string): string => `split ${home}`

/**
 * Frees converted files of the constants, plain functions and hooks that they take from a store's
 * module, by giving those a file of their own.
 */
export class Splits {
  readonly #app: App
  /** The planned text of each changed file. This class adds to it. */
  readonly #texts: Map<string, string>
  readonly #storeNames: ReadonlyMap<string, ReadonlySet<string>>
  readonly #modules = new Map<string, StoreModule>()
  /** The names to take out of each module. */
  readonly #wanted = new Map<string, Set<string>>()

  /** Only the modules in `storeNames` are split. */
  constructor(
    app: App,
    texts: Map<string, string>,
    storeNames: ReadonlyMap<string, ReadonlySet<string>>,
  ) {
    this.#app = app
    this.#texts = texts
    this.#storeNames = storeNames
  }

  /** Points all of a file's imports at the new files, or none of them. Says whether it did. */
  free(path: string, imports: readonly StoreImport[]): boolean {
    const isSplittable = (source: StoreImport['source']): boolean => {
      if (!source || !this.#storeNames.has(source.path) || !sharedPathOf(source.path)) return false
      const module = this.#moduleAt(source.path)
      const isPublic = module.declarationsOf(source.name).map(statementOf).every(isExported)
      return isPublic && !!module.statementsFor(source.name)
    }
    if (!imports.every(({ source }) => isSplittable(source))) return false
    const text = withoutImports(
      path,
      this.#textOf(path),
      imports.map(({ name }) => name),
    )
    const draft = new Draft(path, text, styleOf(text), this.#app.graph)
    for (const { name, source } of imports) {
      const { path: home, name: declared } = source!
      draft.importAs({ ...fileRef(sharedPathOf(home)!, declared), name })
      this.#wanted.set(home, (this.#wanted.get(home) ?? new Set<string>()).add(declared))
    }
    this.#texts.set(path, draft.toText())
    return true
  }

  /** Plans the splits. Gives the key of each, by the paths of its two files. Call it once. */
  finish(): Map<string, string> {
    const keys = new Map<string, string>()
    for (const [home, names] of this.#wanted) {
      const module = this.#moduleAt(home)
      const statements = new Set<ts.Statement>(
        [...names].flatMap((name) => module.statementsFor(name)!),
      )
      for (const [path, text] of splitModule(module, statements, this.#app.graph)) {
        this.#texts.set(path, text)
        keys.set(path, splitKey(home))
      }
    }
    return keys
  }

  #textOf(path: string): string {
    return this.#texts.get(path) ?? this.#app.project.getSourceFileOrThrow(path).getFullText()
  }

  #moduleAt(path: string): StoreModule {
    const text = this.#textOf(path)
    if (this.#modules.get(path)?.file.text !== text) {
      const module = new StoreModule(path, text, this.#storeNames.get(path)!, this.#app.graph)
      this.#modules.set(path, module)
    }
    return this.#modules.get(path)!
  }
}
