import { ts } from 'ts-morph'
import { importOf } from '../analyse/Symbols'
import { declaredBy, descendants, isInType, isJsx, isReference } from '../analyse/syntax'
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
    const statements = [...needed]
    return statements.some((one) => this.#dependsOnOrder(one, needed)) ? undefined : statements
  }

  #leadsBack(specifier: string): boolean {
    return this.#dependants.has(this.#graph.resolve(specifier, this.file.fileName) ?? '')
  }

  /** A statement that moves runs before those that stay, so none of them may prepare for it. */
  #dependsOnOrder(statement: ts.Statement, moved: ReadonlySet<ts.Statement>): boolean {
    const runsAtLoad = (node: ts.Node): boolean =>
      !isInType(node) && !ts.findAncestor(node, ts.isFunctionLike)
    const calls = descendants(statement, ts.isCallOrNewExpression).filter(runsAtLoad)
    const reads = this.referencesIn(statement)
      .filter((use) => (calls.length > 0 ? !isInType(use) : runsAtLoad(use)))
      .map(({ text }) => text)
    if (calls.length === 0 && reads.length === 0) return false
    const changeable = [...moved].flatMap(declaredBy).map(({ text }) => text)
    const readsOwn = reads.some((name) => changeable.includes(name))
    return this.file.statements.some((other) => {
      if (ts.isImportDeclaration(other)) return !other.importClause
      const isEarlier = other.pos < statement.pos || ts.isFunctionDeclaration(other)
      if (moved.has(other) || !isEarlier) return false
      if (declaredBy(other).length === 0) return !ts.isExportDeclaration(other)
      return (
        readsOwn &&
        this.referencesIn(other).some(
          (use) =>
            !isInType(use) &&
            changeable.includes(use.text) &&
            (runsAtLoad(use) || this.#isCalledAtLoad(other, statement)),
        )
      )
    })
  }

  /** Whether an earlier statement calls a function of this one while the module loads. */
  #isCalledAtLoad(declaring: ts.Statement, before: ts.Statement): boolean {
    const names = declaredBy(declaring).map(({ text }) => text)
    return this.file.statements.some(
      (other) =>
        other.pos < before.pos &&
        this.referencesIn(other).some(
          ({ text, parent }) => names.includes(text) && ts.isCallOrNewExpression(parent),
        ),
    )
  }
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
