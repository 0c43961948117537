import { ts } from 'ts-morph'
import { isTypeScript } from './paths'

export interface WrittenImport {
  specifier: string
  kind: 'static' | 'lazy' | 'type'
}

/** Every module that a file names, and when it is loaded. */
export function importsOf(file: ts.SourceFile, options: ts.CompilerOptions): WrittenImport[] {
  // The compiler drops an import whose names only types use, whether or not it says `type`.
  const values =
    isTypeScript(file.fileName) && !options.verbatimModuleSyntax ? valuesIn(file) : undefined
  const found: WrittenImport[] = []
  function add(specifier: ts.Node | undefined, kind: WrittenImport['kind']): void {
    if (specifier && ts.isStringLiteralLike(specifier))
      found.push({ specifier: specifier.text, kind })
  }
  function visit(node: ts.Node): void {
    if (ts.isImportDeclaration(node))
      add(node.moduleSpecifier, isTypeImport(node, values) ? 'type' : 'static')
    if (ts.isExportDeclaration(node)) add(node.moduleSpecifier, node.isTypeOnly ? 'type' : 'static')
    if (ts.isCallExpression(node)) {
      const callee = node.expression
      if (callee.kind === ts.SyntaxKind.ImportKeyword) add(node.arguments[0], 'lazy')
      if (ts.isIdentifier(callee) && callee.text === 'require') add(node.arguments[0], 'static')
    }
    ts.forEachChild(node, visit)
  }
  visit(file)
  return found
}

/** The names that occur outside imports and types. */
function valuesIn(file: ts.SourceFile): Set<string> {
  const names = new Set<string>()
  function visit(node: ts.Node): void {
    // What a class extends is a value.
    const isType = ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)
    if (isType || ts.isImportDeclaration(node) || ts.isInterfaceDeclaration(node)) return
    if (ts.isIdentifier(node)) names.add(node.text)
    ts.forEachChild(node, visit)
  }
  visit(file)
  return names
}

function isTypeImport(
  { importClause }: ts.ImportDeclaration,
  values: ReadonlySet<string> | undefined,
): boolean {
  if (!importClause || importClause.isTypeOnly) return !!importClause
  const { name, namedBindings } = importClause
  const bindings: { name: ts.Identifier; isTypeOnly?: boolean }[] = name ? [{ name }] : []
  if (namedBindings)
    bindings.push(...(ts.isNamedImports(namedBindings) ? namedBindings.elements : [namedBindings]))
  return (
    !!values &&
    bindings.length > 0 &&
    bindings.every((binding) => binding.isTypeOnly || !values.has(binding.name.text))
  )
}
