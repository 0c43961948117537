import { ts } from 'ts-morph'
import { isRelative } from '../project/ModuleGraph'
import { bare, descendants, isReference } from './syntax'

/** Where a name leads, through imports and re-exports. */
export interface Origin {
  /** Set when it leaves the project: the package, and the name that it exports. */
  external?: { specifier: string; name: string } | undefined
  /** Its declaration, in the project or in a package's types. */
  declaration: ts.Declaration | undefined
  /** The modules on the way, each with the name that it was asked for. */
  steps: { module: string; name: string }[]
}

/** Resolves names. It asks the checker for symbols only, which is far quicker than for types. */
export class Symbols {
  readonly #references = new Map<ts.SourceFile, Map<string, ts.Identifier[]>>()

  constructor(
    readonly checker: ts.TypeChecker,
    /** The project's own file that a specifier leads to. */
    readonly resolveOwn: (specifier: string, from: string) => string | undefined,
  ) {}

  of(node: ts.Node): ts.Symbol | undefined {
    const { parent } = node
    if (ts.isShorthandPropertyAssignment(parent) && parent.name === node) {
      return this.checker.getShorthandAssignmentValueSymbol(parent)
    }
    if (ts.isExportSpecifier(parent))
      return this.checker.getExportSpecifierLocalTargetSymbol(parent)
    return this.checker.getSymbolAtLocation(node)
  }

  /** Where a name is declared in its own file: for an import, that is the import. */
  declarationOf(node: ts.Node): ts.Declaration | undefined {
    const symbol = this.of(node)
    return symbol?.valueDeclaration ?? symbol?.declarations?.[0]
  }

  /** Every use, in its own file, of the variable that this identifier declares. */
  referencesTo(name: ts.Identifier): ts.Identifier[] {
    const declaration = this.declarationOf(name)
    const named = this.#referencesIn(name.getSourceFile()).get(name.text) ?? []
    return named.filter((node) => this.declarationOf(node) === declaration)
  }

  /** For `name` or `namespace.name`. */
  originOf(given: ts.Expression): Origin | undefined {
    const node = bare(given)
    if (ts.isIdentifier(node)) return this.#follow(this.of(node), [])
    if (!ts.isPropertyAccessExpression(node)) return undefined
    const namespace = this.originOf(node.expression)
    const { text: name } = node.name
    const module = namespace?.steps.at(-1)?.module
    const steps = module ? [{ module, name }] : []
    if (namespace?.external && ['*', 'default'].includes(namespace.external.name)) {
      return { external: { ...namespace.external, name }, declaration: undefined, steps }
    }
    const isModule = namespace?.declaration && ts.isSourceFile(namespace.declaration)
    return isModule ? this.#follow(this.of(node.name), steps) : undefined
  }

  /** Whether an expression is this export of one of these packages. */
  isExport(node: ts.Expression, packages: RegExp, ...names: string[]): boolean {
    const external = this.originOf(node)?.external
    return !!external && packages.test(external.specifier) && names.includes(external.name)
  }

  #follow(symbol: ts.Symbol | undefined, steps: Origin['steps']): Origin | undefined {
    if (!symbol) return undefined
    const declaration = symbol.valueDeclaration ?? symbol.declarations?.[0]
    const imported = declaration && importOf(declaration)
    if (imported) {
      const { specifier, name } = imported
      const own = this.resolveOwn(specifier, declaration.getSourceFile().fileName)
      const further = [...steps, { module: own ?? specifier, name }]
      if (!own && !isRelative(specifier))
        return { external: imported, declaration: undefined, steps: further }
      steps = further
    }
    if (!(symbol.flags & ts.SymbolFlags.Alias)) return this.#arrive(declaration, symbol.name, steps)
    // A circle of re-exports never arrives.
    if (steps.length > 50) return undefined
    return (
      this.#follow(this.checker.getImmediateAliasedSymbol(symbol), steps) ?? {
        declaration: undefined,
        steps,
      }
    )
  }

  /** `export * from 'package'` is a step that leaves no alias behind. */
  #arrive(declaration: ts.Declaration | undefined, name: string, steps: Origin['steps']): Origin {
    const path = declaration?.getSourceFile().fileName ?? ''
    const specifier = steps.length > 0 ? packageOf(path) : undefined
    return { declaration, steps, external: specifier ? { specifier, name } : undefined }
  }

  #referencesIn(file: ts.SourceFile): Map<string, ts.Identifier[]> {
    let byName = this.#references.get(file)
    if (byName) return byName
    byName = new Map()
    for (const node of descendants(file, isReference)) {
      if (!byName.has(node.text)) byName.set(node.text, [])
      byName.get(node.text)!.push(node)
    }
    this.#references.set(file, byName)
    return byName
  }
}

/** The package that a file of `node_modules` belongs to, or gives the types of. */
export function packageOf(path: string): string | undefined {
  const name = /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1]
  return name?.replace(/^@types\//, '').replace(/^(.+)__/, '@$1/')
}

/** What a declaration imports or re-exports, if it does. */
export function importOf(node: ts.Node): { specifier: string; name: string } | undefined {
  const from = (specifier: ts.Node | undefined, name: string): ReturnType<typeof importOf> =>
    specifier && ts.isStringLiteralLike(specifier) ? { specifier: specifier.text, name } : undefined
  if (ts.isImportSpecifier(node)) {
    return from(node.parent.parent.parent.moduleSpecifier, (node.propertyName ?? node.name).text)
  }
  if (ts.isExportSpecifier(node))
    return from(node.parent.parent.moduleSpecifier, (node.propertyName ?? node.name).text)
  if (ts.isImportClause(node)) return from(node.parent.moduleSpecifier, 'default')
  if (ts.isNamespaceImport(node)) return from(node.parent.parent.moduleSpecifier, '*')
  if (ts.isNamespaceExport(node)) return from(node.parent.moduleSpecifier, '*')
  if (ts.isBindingElement(node))
    return from(requiredBy(node.parent.parent), (node.propertyName ?? node.name).getText())
  return from(requiredBy(node), '*')
}

function requiredBy(node: ts.Node): ts.Node | undefined {
  const call = ts.isVariableDeclaration(node) ? node.initializer : undefined
  return call && ts.isCallExpression(call) && call.expression.getText() === 'require'
    ? call.arguments[0]
    : undefined
}
