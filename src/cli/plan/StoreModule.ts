import { ts } from 'ts-morph'
import { importOf } from '../analyse/Symbols'
import { bare, declaredBy, descendants, isInType, isJsx, isReference } from '../analyse/syntax'
import type { ModuleGraph } from '../project/ModuleGraph'
import { parse } from './Draft'

/** A store, slice or selector module as it is once converted, and what could be taken out of it. */
export class StoreModule {
  readonly file: ts.SourceFile
  readonly #declarations = new Map<string, ts.Identifier[]>()
  readonly #storeNames: ReadonlySet<string>
  readonly #graph: ModuleGraph
  /** The modules that lead to this one. Importing one of them would close a circle. */
  readonly #dependants: ReadonlySet<string>
  readonly #references = new Map<ts.Statement, ts.Identifier[]>()

  /** Nothing that uses one of `storeNames` at run time can be taken out. */
  constructor(path: string, text: string, storeNames: ReadonlySet<string>, graph: ModuleGraph) {
    this.file = parse(path, text)
    this.#storeNames = storeNames
    this.#graph = graph
    this.#dependants = graph.reachBack([path])
    for (const name of this.file.statements.flatMap(declaredBy))
      this.#declarations.set(name.text, [...this.declarationsOf(name.text), name])
  }

  declarationsOf(name: string): ts.Identifier[] {
    return this.#declarations.get(name) ?? []
  }

  /** The uses of the module's own names. A local that hides one counts too, which only moves less. */
  referencesIn(statement: ts.Statement): ts.Identifier[] {
    if (!this.#references.has(statement)) {
      const all = descendants(statement, isReference)
      this.#references.set(
        statement,
        all.filter(({ text }) => this.#declarations.has(text)),
      )
    }
    return this.#references.get(statement)!
  }

  /** The statements that a name needs. Undefined when it needs the store, or could behave otherwise elsewhere. */
  statementsFor(name: string): ts.Statement[] | undefined {
    const needed = new Set(this.declarationsOf(name).map(statementOf))
    if (needed.size === 0 || this.#storeNames.has(name)) return undefined
    for (const statement of needed) {
      if (!isPortable(statement)) return undefined
      for (const use of this.referencesIn(statement)) {
        const declarations = this.declarationsOf(use.text)
        const imported = importOf(declarations[0]!.parent)
        if (isInType(use) && (imported || isExported(statementOf(declarations[0]!)))) continue
        if (this.#storeNames.has(use.text)) return undefined
        if (imported && this.#leadsBack(imported.specifier)) return undefined
        if (!imported) for (const declaration of declarations) needed.add(statementOf(declaration))
      }
    }
    return this.#dependsOnRest(needed) ? undefined : [...needed]
  }

  #leadsBack(specifier: string): boolean {
    return this.#dependants.has(this.#graph.resolve(specifier, this.file.fileName) ?? '')
  }

  /** What moves is loaded before the rest, or without it. So the rest may neither prepare nor change it. */
  #dependsOnRest(moved: ReadonlySet<ts.Statement>): boolean {
    const names = [...moved].flatMap(declaredBy).map(({ text }) => text)
    const lastCall = [...moved]
      .flatMap((statement) => descendants(statement, ts.isCallOrNewExpression).filter(runsAtLoad))
      .reduce((last, { pos }) => Math.max(last, pos), -1)
    const isChangeable = [...moved].some(holdsCollection)
    return this.file.statements.some((other) => {
      if (moved.has(other) || ts.isExportDeclaration(other)) return false
      if (ts.isImportDeclaration(other)) return !other.importClause
      const isEffect = declaredBy(other).length === 0 && !ts.isExportAssignment(other)
      if (isEffect && other.pos < lastCall) return true
      if (!isEffect && !isChangeable) return false
      return this.#usesAtLoad(other).some(
        (use) => names.includes(use.text) && (isEffect || isHandled(use)),
      )
    })
  }

  /** What a statement uses while the module loads, itself or through the functions that it calls. */
  #usesAtLoad(statement: ts.Statement): ts.Identifier[] {
    const uses = new Set(this.referencesIn(statement).filter(runsAtLoad))
    for (const use of uses) {
      if (!ts.isCallOrNewExpression(use.parent) || use.parent.expression !== use) continue
      const called = this.declarationsOf(use.text).map(statementOf)
      for (const inner of called.flatMap((one) => this.referencesIn(one))) uses.add(inner)
    }
    return [...uses].filter((use) => !isInType(use))
  }
}

const runsAtLoad = (node: ts.Node): boolean => !ts.findAncestor(node, ts.isFunctionLike)

/** Whether it declares an array, an object or an instance that is not marked `as const`. */
const holdsCollection = (statement: ts.Statement): boolean =>
  ts.isVariableStatement(statement) &&
  statement.declarationList.declarations.some(({ initializer }) => {
    if (!initializer || /\bas const$/.test(initializer.getText())) return false
    const value = bare(initializer)
    return (
      ts.isArrayLiteralExpression(value) ||
      ts.isObjectLiteralExpression(value) ||
      ts.isNewExpression(value)
    )
  })

/** Whether a value is called, has a method called, is passed to a function, or is assigned to. */
function isHandled(use: ts.Identifier): boolean {
  let node: ts.Node = use
  while (ts.isPropertyAccessExpression(node.parent) || ts.isElementAccessExpression(node.parent))
    node = node.parent
  const { parent } = node
  if (ts.isCallOrNewExpression(parent)) return parent.expression === node || node === use
  return ts.isBinaryExpression(parent) && parent.left === node && node !== use
}

export const statementOf = (node: ts.Node): ts.Statement =>
  ts.findAncestor(node, ({ parent }) => ts.isSourceFile(parent)) as ts.Statement

const hasModifier = (statement: ts.Statement, kind: ts.SyntaxKind): boolean =>
  ts.canHaveModifiers(statement) && !!ts.getModifiers(statement)?.some((one) => one.kind === kind)

export const isExported = (statement: ts.Statement): boolean =>
  hasModifier(statement, ts.SyntaxKind.ExportKeyword)

/** Whether it means the same in another file. A variable that is assigned cannot be imported. */
function isPortable(statement: ts.Statement): boolean {
  const { DefaultKeyword, DeclareKeyword } = ts.SyntaxKind
  if ([DefaultKeyword, DeclareKeyword].some((kind) => hasModifier(statement, kind))) return false
  const isBound = (node: ts.Node): node is ts.Node =>
    ts.isMetaProperty(node) ||
    isJsx(node) ||
    (ts.isAwaitExpression(node) && !ts.findAncestor(node, ts.isFunctionLike))
  if (descendants(statement, isBound).length > 0) return false
  if (ts.isVariableStatement(statement))
    return !!(statement.declarationList.flags & ts.NodeFlags.Const)
  return !ts.isModuleDeclaration(statement) && !ts.isImportDeclaration(statement)
}
