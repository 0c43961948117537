import { ts } from 'ts-morph'
import type { App } from '../project/loadApp'
import { isTestOrStory, relativeTo } from '../project/paths'

/** The name that a module exports a symbol under, if that is its own. */
export function exportName(
  checker: ts.TypeChecker,
  file: ts.SourceFile,
  symbol: ts.Symbol,
): string | undefined {
  const module = checker.getSymbolAtLocation(file)
  const exported = module && checker.tryGetMemberInModuleExports(symbol.name, module)
  const target =
    exported && exported.flags & ts.SymbolFlags.Alias
      ? checker.getAliasedSymbol(exported)
      : exported
  return target?.declarations?.[0] === symbol.declarations![0] ? symbol.name : undefined
}

/** The project's exported types. An inferred type has often forgotten its name, or is a copy of one. */
export class ExportedTypes {
  readonly #checker: ts.TypeChecker
  readonly #byType = new Map<ts.Type, ts.Symbol>()
  readonly #byKeys = new Map<string, ts.Type[]>()

  constructor(app: App, program: ts.Program) {
    this.#checker = program.getTypeChecker()
    for (const path of app.graph.imports.keys()) {
      if (!isTestOrStory(relativeTo(app.root, path))) this.#addFile(program.getSourceFile(path)!)
    }
  }

  find(type: ts.Type): ts.Symbol | undefined {
    const isCopy = (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Mapped
    const isSame = (other: ts.Type): boolean =>
      this.#checker.isTypeAssignableTo(type, other) && this.#checker.isTypeAssignableTo(other, type)
    const original = isCopy ? this.#byKeys.get(keysOf(type))?.find(isSame) : undefined
    return this.#byType.get(type) ?? (original && this.#byType.get(original))
  }

  #addFile(file: ts.SourceFile): void {
    for (const statement of file.statements) {
      const isType = ts.isTypeAliasDeclaration(statement) || ts.isInterfaceDeclaration(statement)
      const symbol =
        isType && !statement.typeParameters
          ? this.#checker.getSymbolAtLocation(statement.name)
          : undefined
      if (!symbol || !exportName(this.#checker, file, symbol)) continue
      const type = this.#checker.getDeclaredTypeOfSymbol(symbol)
      if (!isDistinct(type) || this.#byType.has(type)) continue
      this.#byType.set(type, symbol)
      if (!type.isUnion())
        this.#byKeys.set(keysOf(type), [...(this.#byKeys.get(keysOf(type)) ?? []), type])
    }
  }
}

const keysOf = (type: ts.Type): string =>
  type
    .getProperties()
    .map(({ name }) => name)
    .sort()
    .join()

/** `string | null` and `{}` are shared by aliases that have nothing to do with each other. */
function isDistinct(type: ts.Type): boolean {
  if (type.isUnion()) return type.types.some((part) => part.isLiteral() || isDistinct(part))
  return (
    !!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) &&
    type.getProperties().length > 0
  )
}
