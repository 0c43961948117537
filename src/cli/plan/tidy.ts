// Takes out of a converted file what only the converted code used.
import { ts } from 'ts-morph'
import { startWithComments } from '../analyse/Hoister'
import {
  descendants,
  isDeclared,
  isInside,
  isInType,
  isJsx,
  isReference,
  topStatementOf,
} from '../analyse/syntax'
import { wholeLines } from '../project/style'
import { applyEdits, type TextEdit } from './applyEdits'
import { parse } from './Draft'

type Use = 'value' | 'type' | 'none'

interface Usage {
  file: ts.SourceFile
  /** How each name that the module imports or declares is used. */
  uses: Map<string, Use>
}

/** Gives the text, and the names that it still uses at run time. */
export function tidy(
  path: string,
  before: string,
  after: string,
): { text: string; values: Set<string> } {
  const { file: original, uses: was } = usageOf(path, before)
  const siblings = siblingsIn(original)
  let text = after
  // Taking a helper out may leave its own imports unused.
  for (;;) {
    const { file, uses } = usageOf(path, text)
    const hasDropped = (name: string): boolean => {
      const [earlier = 'none', now] = [was.get(name), uses.get(name) ?? 'none']
      return now !== earlier && now !== 'value' && earlier !== 'none'
    }
    const changeOf = (name: string): Use | undefined => {
      // Its import has lost its last value, and would still load the module.
      const isStranded = uses.get(name) === 'type' && siblings.get(name)?.some(hasDropped)
      return hasDropped(name) || isStranded ? uses.get(name) : undefined
    }
    const edits = file.statements.flatMap((node) =>
      ts.isImportDeclaration(node) ? tidyImport(node, changeOf) : tidyDeclaration(node, changeOf),
    )
    if (edits.length === 0)
      return {
        text,
        values: new Set([...uses.keys()].filter((name) => uses.get(name) === 'value')),
      }
    text = applyEdits(text, edits)
  }
}

/** A text without the imports of some names. */
export function withoutImports(path: string, before: string, names: readonly string[]): string {
  const changeOf = (name: string): Use | undefined => (names.includes(name) ? 'none' : undefined)
  let text = before
  for (;;) {
    const imports = parse(path, text).statements.filter(ts.isImportDeclaration)
    const edits = imports.flatMap((node) => tidyImport(node, changeOf))
    if (edits.length === 0) return text
    text = applyEdits(text, edits)
  }
}

/** For each imported name, all the names of its import. */
function siblingsIn(file: ts.SourceFile): Map<string, string[]> {
  const lists = file.statements.filter(ts.isImportDeclaration).map((node) =>
    descendants(node, ts.isIdentifier)
      .filter(isDeclared)
      .map(({ text }) => text),
  )
  return new Map(lists.flatMap((names) => names.map((name) => [name, names])))
}

function usageOf(path: string, text: string): Usage {
  const file = parse(path, text)
  const names = descendants(file, ts.isIdentifier)
  const isTop = (node: ts.Node): boolean =>
    !!ts.findAncestor(node, ts.isImportDeclaration) || !!topStatementOf(node)
  const declarations = new Map<string, ts.Node[]>()
  for (const { text: name, parent } of names.filter(isDeclared))
    declarations.set(name, [...(declarations.get(name) ?? []), parent])
  const uses = new Map<string, Use>(
    [...declarations].filter(([, all]) => all.some(isTop)).map(([name]) => [name, 'none']),
  )
  // A checker costs more than all the rest, and only a name that is declared twice needs one.
  let checker: ts.TypeChecker | undefined
  for (const node of names.filter((name) => uses.has(name.text) && isReference(name))) {
    if (uses.get(node.text) === 'value') continue
    const [first, ...others] = declarations.get(node.text)!
    const declaration = others.length > 0 ? resolve((checker ??= checkerOf(file)), node) : first
    if (declaration && (!isTop(declaration) || isInside(node, declaration))) continue
    uses.set(node.text, isInType(node) ? 'type' : 'value')
  }
  // The classic JSX runtime uses it without naming it.
  if (descendants(file, isJsx).length > 0) uses.set('React', 'value')
  return { file, uses }
}

function checkerOf(file: ts.SourceFile): ts.TypeChecker {
  const host: ts.CompilerHost = {
    ...ts.createCompilerHost({}),
    getSourceFile: () => file,
    fileExists: (name) => name === file.fileName,
  }
  const options = { noLib: true, noResolve: true, allowJs: true, types: [] }
  return ts.createProgram([file.fileName], options, host).getTypeChecker()
}

function resolve(checker: ts.TypeChecker, node: ts.Identifier): ts.Declaration | undefined {
  const { Value, Type, Namespace, Alias, Variable } = ts.SymbolFlags
  const meaning = Value | Type | Namespace | Alias
  const isTypeName = isInType(node) && !ts.findAncestor(node, ts.isTypeQueryNode)
  return checker.resolveName(node.text, node, isTypeName ? meaning & ~Variable : meaning, true)
    ?.declarations?.[0]
}

function tidyDeclaration(
  node: ts.Statement,
  changeOf: (name: string) => Use | undefined,
): TextEdit[] {
  const variables = ts.isVariableStatement(node) ? node.declarationList.declarations : undefined
  const isNamed =
    ts.isFunctionDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isInterfaceDeclaration(node)
  const declaration = isNamed ? node : variables?.length === 1 ? variables[0] : undefined
  if (!declaration?.name || changeOf(declaration.name.getText()) !== 'none') return []
  if (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export) return []
  return [{ ...wholeLines(node.getSourceFile().text, startWithComments(node), node.end), text: '' }]
}

function tidyImport(
  node: ts.ImportDeclaration,
  changeOf: (name: string) => Use | undefined,
): TextEdit[] {
  const clause = node.importClause
  if (!clause) return []
  const { text } = node.getSourceFile()
  const list =
    clause.namedBindings && ts.isNamedImports(clause.namedBindings)
      ? clause.namedBindings.elements
      : undefined
  const namespace =
    clause.namedBindings && ts.isNamespaceImport(clause.namedBindings)
      ? clause.namedBindings
      : undefined
  const all = [clause, namespace, ...(list ?? [])].filter(
    (binding) => binding?.name,
  ) as (ts.Node & { name: ts.Identifier })[]
  const kept = all.filter(({ name }) => changeOf(name.text) !== 'none')
  const deletion = (start: number, end: number): TextEdit[] => [{ start, end, text: '' }]

  if (kept.length === 0 && all.length > 0)
    return [{ ...wholeLines(text, node.getStart(), node.end), text: '' }]
  if (clause.name && changeOf(clause.name.text) === 'none')
    return deletion(clause.name.getStart(), clause.namedBindings!.getStart())
  if (kept.length < all.length && kept.length === 1 && kept[0] === clause)
    return deletion(clause.name!.end, clause.end)
  const gone = (list ?? []).filter((element) => !kept.includes(element))
  if (gone.length > 0) {
    const lastKept = list!.findLast((element) => kept.includes(element))!
    return gone.flatMap((element) =>
      element.pos < lastKept.pos
        ? deletion(element.getStart(), list![list!.indexOf(element) + 1]!.getStart())
        : deletion(lastKept.end, element.end),
    )
  }

  // What only types still name must not be loaded.
  const typeOnly = kept.filter(
    (binding) => changeOf(binding.name.text) === 'type' && !ts.isTypeOnlyImportDeclaration(binding),
  )
  const marked = (at: number): TextEdit => ({ start: at, end: at, text: 'type ' })
  const isWhole =
    kept.every(({ name }) => changeOf(name.text) === 'type') &&
    !(clause.name && clause.namedBindings)
  if (isWhole && kept.length > 0 && !clause.isTypeOnly) {
    // With `verbatimModuleSyntax`, `import { type A }` still loads the module.
    const unmarked = (list ?? []).flatMap((element) =>
      deletion(element.getStart(), (element.propertyName ?? element.name).getStart()),
    )
    return [marked(clause.getStart()), ...unmarked]
  }
  return typeOnly.filter(ts.isImportSpecifier).map((element) => marked(element.getStart()))
}
