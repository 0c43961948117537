import { ts } from 'ts-morph'
import type { ModuleGraph } from '../project/ModuleGraph'
import { relativeTo } from '../project/paths'
import { asCall } from './Roles'
import type { Origin, Symbols } from './Symbols'
import { chainOf, descendants, isInType, isReference, topStatementOf } from './syntax'

interface Mock {
  module: string
  /** The words in its factory. Undefined when every export is replaced. */
  names: Set<string> | undefined
  /** Whether the module itself is never loaded. */
  isWhole: boolean
}

/**
 * The statements that a test's code leads to, each with the files on the way from the test to it.
 * Undefined for a set-up file, which applies to all.
 */
type Reach = Map<ts.Node, readonly string[]> | undefined

export interface MockingTest {
  path: string
  /** The file that leads from what it tests to the site, when that is some way off. */
  through: string | undefined
}

/** The modules that tests replace. A port would go round a mocked hook, and need a provider instead. */
export class Mocks {
  readonly #files: { path: string; mocks: Mock[] }[]
  readonly #reaches = new Map<string, Reach>()
  readonly #symbols: Symbols
  readonly #graph: ModuleGraph
  readonly #program: ts.Program

  constructor(program: ts.Program, symbols: Symbols, graph: ModuleGraph) {
    this.#program = program
    this.#symbols = symbols
    this.#graph = graph
    this.#files = [...graph.imports.keys()]
      .map((path) => program.getSourceFile(path)!)
      .filter(({ text }) => /\b(jest|vi)\s*\./.test(text))
      .map((file) => ({ path: file.fileName, mocks: mocksIn(file, symbols) }))
  }

  /** A test that may run this site, and mocks a module on the way to its hook. */
  findTest(site: ts.Node, steps: Origin['steps']): MockingTest | undefined {
    for (const { path, mocks } of this.#files) {
      if (!replacesAny(mocks, steps)) continue
      if (!this.#reaches.has(path)) this.#reaches.set(path, this.#reachOf(path, mocks))
      const reach = this.#reaches.get(path)
      const route = reach ? reach.get(statementOf(site)) : []
      if (route) return { path, through: route.slice(1, -1)[0] }
    }
    return undefined
  }

  /** Follows names, not imports: in a large app, every file imports every other at some distance. */
  #reachOf(path: string, mocks: Mock[]): Reach {
    const users = [path, ...(this.#graph.importers.get(path) ?? [])]
    if (users.length === 1 && /setup[^/]*$/i.test(path) && !/\.(test|spec)\./.test(path))
      return undefined
    const replaced = mocks.filter(({ isWhole }) => isWhole).map(({ module }) => module)
    const reach = new Map<ts.Node, readonly string[]>(
      users
        .flatMap((user) => [...this.#program.getSourceFile(user)!.statements])
        .map((statement) => [statement, []]),
    )
    for (const [statement, route] of reach) {
      for (const { declaration, steps } of this.#originsIn(statement)) {
        const isOwn = declaration && this.#graph.imports.has(declaration.getSourceFile().fileName)
        if (!isOwn || steps.some(({ module }) => replaced.includes(module))) continue
        const home = declaration.getSourceFile()
        const further = home === statement.getSourceFile() ? route : [...route, home.fileName]
        for (const next of statementsOf(declaration)) if (!reach.has(next)) reach.set(next, further)
      }
    }
    return reach
  }

  /** Where a statement's names, and the modules that it loads, lead. */
  #originsIn(statement: ts.Node): Origin[] {
    const { fileName } = statement.getSourceFile()
    const named = descendants(statement, isReference)
      .filter((name) => !isInType(name))
      .flatMap((name) => {
        const ofMember = ts.isPropertyAccessExpression(name.parent)
          ? this.#symbols.originOf(name.parent)
          : undefined
        return ofMember ?? this.#symbols.originOf(name) ?? []
      })
    const isLoading = (node: ts.Node): boolean =>
      ts.isExportDeclaration(node.parent) ||
      (ts.isCallExpression(node.parent) &&
        /^(import|require)$|(import|require)Actual$/.test(node.parent.expression.getText()))
    const loaded = descendants(statement, ts.isStringLiteralLike)
      .filter(isLoading)
      .flatMap(({ text }) => {
        const module = this.#symbols.resolveOwn(text, fileName)
        return module
          ? { declaration: this.#program.getSourceFile(module), steps: [{ module, name: '*' }] }
          : []
      })
    return [...named, ...loaded]
  }
}

const statementOf = (node: ts.Node): ts.Node =>
  ts.findAncestor(node, ({ parent }) => ts.isSourceFile(parent))!

/** The statements that define something: its overloads too, and those that assign its members. */
function statementsOf(declaration: ts.Declaration): readonly ts.Node[] {
  if (ts.isSourceFile(declaration)) return declaration.statements
  const name = topStatementOf(declaration) && ts.getNameOfDeclaration(declaration)?.getText()
  const isPart = (statement: ts.Statement): boolean => {
    if (ts.isFunctionDeclaration(statement)) return statement.name?.text === name
    if (!ts.isExpressionStatement(statement)) return false
    const { expression } = statement
    return ts.isBinaryExpression(expression) && chainOf(expression.left)?.[0].text === name
  }
  const parts = name ? declaration.getSourceFile().statements.filter(isPart) : []
  return [statementOf(declaration), ...parts]
}

const replacesAny = (mocks: readonly Mock[], steps: Origin['steps']): boolean =>
  mocks.some(({ module, names }) =>
    steps.some((step) => step.module === module && (names?.has(step.name) ?? true)),
  )

function mocksIn(file: ts.SourceFile, symbols: Symbols): Mock[] {
  return descendants(file, ts.isCallExpression).flatMap((call): Mock[] => {
    const method = /^(?:jest|vi)\s*\.\s*(mock|doMock|unstable_mockModule|spyOn)$/.exec(
      call.expression.getText(),
    )?.[1]
    const [target, second] = call.arguments
    if (!method || !target) return []
    if (method === 'spyOn') {
      const module = symbols.originOf(target)?.steps.at(-1)?.module
      const isNamed = module && second && ts.isStringLiteralLike(second)
      return isNamed ? [{ module, names: new Set([second.text]), isWhole: false }] : []
    }
    const specifier = asCall(target)?.arguments[0] ?? target
    if (!ts.isStringLiteralLike(specifier)) return []
    const module = symbols.resolveOwn(specifier.text, file.fileName) ?? specifier.text
    const factory = second && ts.isFunctionLike(second) ? second : undefined
    const text = factory?.getText() ?? ''
    const isWhole =
      !!factory && factory.parameters.length === 0 && !/(import|require)Actual/.test(text)
    return [{ module, names: factory && new Set(text.match(/[\p{ID_Continue}$]+/gu)), isWhole }]
  })
}

/** Why a site is left for this test, and what to do. */
export function reasonForMock({ path, through }: MockingTest, root: string): string {
  const test = relativeTo(root, path)
  return through
    ? `${test} mocks this hook, and may get here through ${relativeTo(root, through)}. Mock that file there too, or give the test a store or ports.`
    : `${test} mocks this hook. Give that test a store or ports in its place.`
}
