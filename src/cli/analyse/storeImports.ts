// What a file takes from a store, slice or selector module, and what in such a module is the store's.
import { ts } from 'ts-morph'
import type { StoreImport } from '../model'
import { isOwn, relativeTo } from '../project/paths'
import type { Context } from './Context'
import type { Mocks } from './Mocks'
import { importOf } from './Symbols'
import { declaredBy, descendants, isFn, lineOf } from './syntax'

type Shared = Omit<Context, 'file' | 'style'>

const REDUX = /redux|reselect/

export function storeImportsOf(shared: Shared, file: ts.SourceFile, mocks: Mocks): StoreImport[] {
  const { app, symbols, kinds } = shared
  const imported = file.statements.filter(ts.isImportDeclaration).flatMap(declaredBy)
  return imported.flatMap((name) => {
    const { declaration, steps = [] } = symbols.originOf(name) ?? {}
    const home = declaration?.getSourceFile()
    if (!home || !isOwn(app.root, home.fileName) || kinds.of(home) !== 'store') return []
    const declared = ts.getNameOfDeclaration(declaration)?.getText()
    // An import from anywhere else would go round the mock.
    const isMocked = symbols.referencesTo(name).some((use) => mocks.findTest(use, steps))
    return {
      name: name.text,
      line: lineOf(name),
      module: relativeTo(app.root, home.fileName),
      source: declared && !isMocked ? { path: home.fileName, name: declared } : undefined,
    }
  })
}

/** The names in a module that stand for Redux, for another such module, or for a selector or a creator. */
export function storeNamesIn(shared: Shared, file: ts.SourceFile): Set<string> {
  const names = file.statements.flatMap(declaredBy)
  return new Set(
    names
      .filter((name) => (importOf(name.parent) ? leadsToStore : isStoreCode)(shared, name))
      .map(({ text }) => text),
  )
}

function leadsToStore({ symbols, kinds, roles }: Shared, name: ts.Identifier): boolean {
  const { external, declaration } = symbols.originOf(name) ?? {}
  if (external) return REDUX.test(external.specifier)
  return !declaration || !!roles.of(name) || kinds.of(declaration.getSourceFile()) === 'store'
}

function isStoreCode({ checker, rootType }: Shared, name: ts.Identifier): boolean {
  const { parent } = name
  if (!ts.isVariableDeclaration(parent) && !ts.isFunctionDeclaration(parent)) return false
  // A hook is judged by what it still uses once it is converted.
  if (/^use[A-Z]/.test(name.text)) return false
  const mayBeState = (type: ts.Type): boolean =>
    !!(type.flags & ts.TypeFlags.Any) ||
    (!!(type.flags & ts.TypeFlags.Object) &&
      type.getProperties().length > 0 &&
      (!rootType || checker.isTypeAssignableTo(rootType, type)))
  const isOfStore = (signature: ts.Signature): boolean => {
    const result = signature.getReturnType()
    const isCreator = !!result.getProperty('type') || result.getCallSignatures().length > 0
    const given = signature.parameters.map((parameter) => checker.getTypeOfSymbol(parameter))
    return isCreator || given.some((type) => mayBeState(type) || type.getCallSignatures()[0])
  }
  const methods = descendants(parent, isFn).filter((fn) =>
    ts.isObjectLiteralExpression(ts.isMethodDeclaration(fn) ? fn.parent : (fn.parent.parent ?? fn)),
  )
  return [name, ...methods].some((node) =>
    checker.getTypeAtLocation(node).getCallSignatures().some(isOfStore),
  )
}
