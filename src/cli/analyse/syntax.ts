// Questions about the syntax tree that need no types.
import { ts } from 'ts-morph'

export type Fn =
  ts.ArrowFunction | ts.FunctionExpression | ts.FunctionDeclaration | ts.MethodDeclaration

export const isFn = (node: ts.Node | undefined): node is Fn =>
  !!node &&
  (ts.isArrowFunction(node) ||
    ts.isFunctionExpression(node) ||
    ts.isFunctionDeclaration(node) ||
    ts.isMethodDeclaration(node))

const isWrapping = (node: ts.Node): node is ts.Expression & { expression: ts.Expression } =>
  ts.isParenthesizedExpression(node) ||
  ts.isAssertionExpression(node) ||
  ts.isSatisfiesExpression(node) ||
  ts.isNonNullExpression(node)

/** An expression without its parentheses and casts. */
export const bare = (node: ts.Expression): ts.Expression =>
  isWrapping(node) ? bare(node.expression) : node

/** An expression with its parentheses and casts. */
export const dressed = (node: ts.Node): ts.Node =>
  isWrapping(node.parent) ? dressed(node.parent) : node

export function descendants<Found extends ts.Node>(
  root: ts.Node,
  test: (node: ts.Node) => node is Found,
): Found[] {
  const found: Found[] = []
  function visit(node: ts.Node): void {
    if (test(node)) found.push(node)
    ts.forEachChild(node, visit)
  }
  visit(root)
  return found
}

export const isInside = (node: ts.Node, outer: ts.Node): boolean =>
  !!ts.findAncestor(node, (ancestor) => ancestor === outer)

export const lineOf = (node: ts.Node): number =>
  node.getSourceFile().getLineAndCharacterOfPosition(node.getStart()).line + 1

/** Whether an identifier refers to a variable, as opposed to declaring one or naming a property. */
export function isReference(node: ts.Node): node is ts.Identifier {
  if (!ts.isIdentifier(node)) return false
  const { parent } = node
  if (ts.isShorthandPropertyAssignment(parent)) return true
  if (ts.isExportSpecifier(parent)) {
    return !parent.parent.parent.moduleSpecifier && (parent.propertyName ?? parent.name) === node
  }
  const { name, propertyName, label, qualifier } = parent as unknown as Record<string, unknown>
  const isRightOfDot = ts.isQualifiedName(parent) && parent.right === node
  return ![name, propertyName, label, qualifier].includes(node) && !isRightOfDot
}

/** Whether an identifier declares a variable, a type or an import. */
export function isDeclared(node: ts.Identifier): boolean {
  const { parent } = node
  const isProperty =
    ts.isObjectLiteralElement(parent) ||
    ts.isTypeElement(parent) ||
    ts.isClassElement(parent) ||
    ts.isPropertyAccessExpression(parent) ||
    ts.isExportSpecifier(parent) ||
    ts.isEnumMember(parent) ||
    ts.isNamedTupleMember(parent)
  return !isProperty && (parent as ts.NamedDeclaration).name === node
}

/** The names that a statement at the top of a module declares or imports. */
export function declaredBy(statement: ts.Statement): ts.Identifier[] {
  const inBinding = ({ name }: { name: ts.BindingName }): ts.Identifier[] =>
    ts.isIdentifier(name)
      ? [name]
      : [...name.elements].filter(ts.isBindingElement).flatMap(inBinding)
  if (ts.isVariableStatement(statement))
    return statement.declarationList.declarations.flatMap(inBinding)
  if (ts.isImportDeclaration(statement))
    return descendants(statement.importClause ?? statement.moduleSpecifier, ts.isIdentifier).filter(
      isDeclared,
    )
  const { name } = statement as ts.DeclarationStatement
  return name && ts.isIdentifier(name) ? [name] : []
}

/** Whether a node is erased when the types are. */
export const isInType = (node: ts.Node): boolean =>
  !!ts.findAncestor(node.parent, (ancestor) => {
    if (!ts.isExpressionWithTypeArguments(ancestor)) return ts.isTypeNode(ancestor)
    const clause = ancestor.parent
    if (!ts.isHeritageClause(clause)) return false
    return (
      clause.token === ts.SyntaxKind.ImplementsKeyword || ts.isInterfaceDeclaration(clause.parent)
    )
  })

/** `a.b.c` as its identifiers. Undefined for any other expression. */
export function chainOf(given: ts.Expression): [ts.Identifier, ...ts.MemberName[]] | undefined {
  const node = bare(given)
  if (ts.isIdentifier(node)) return [node]
  if (!ts.isPropertyAccessExpression(node)) return undefined
  const before = chainOf(node.expression)
  return before && [...before, node.name]
}

/** The one expression that a function returns, if it does nothing else. */
export function soleResult({ body }: Fn): ts.Expression | undefined {
  if (!body || !ts.isBlock(body)) return body && bare(body)
  const [only] = body.statements
  const isSole = body.statements.length === 1 && ts.isReturnStatement(only!)
  return isSole && only.expression ? bare(only.expression) : undefined
}

/** The key of a property or a destructured name, unless it is computed or a rest. */
export function keyOf(node: ts.ObjectLiteralElementLike | ts.BindingElement): string | undefined {
  if (ts.isBindingElement(node) && node.dotDotDotToken) return undefined
  const name = ts.isBindingElement(node) ? (node.propertyName ?? node.name) : node.name
  return name && (ts.isIdentifier(name) || ts.isStringLiteral(name)) ? name.text : undefined
}

export function valueOf(
  property: ts.ObjectLiteralElementLike,
): ts.Expression | ts.MethodDeclaration | undefined {
  if (ts.isPropertyAssignment(property)) return property.initializer
  if (ts.isShorthandPropertyAssignment(property)) return property.name
  return ts.isMethodDeclaration(property) ? property : undefined
}

export const isConst = (
  node: ts.Node | undefined,
): node is ts.VariableDeclaration & { initializer: ts.Expression } =>
  !!node &&
  ts.isVariableDeclaration(node) &&
  !!node.initializer &&
  !!(node.parent.flags & ts.NodeFlags.Const)

/** The statement of `const x = <node>`, if it declares nothing else. */
export function soleDeclarationOf(
  node: ts.Node,
): { declaration: ts.VariableDeclaration; statement: ts.VariableStatement } | undefined {
  const declaration = dressed(node).parent
  if (!isConst(declaration) || !ts.isVariableDeclarationList(declaration.parent)) return undefined
  const statement = declaration.parent.parent
  const isSole = ts.isVariableStatement(statement) && declaration.parent.declarations.length === 1
  return isSole ? { declaration, statement } : undefined
}

/** The statement at the top of a module that a declaration is, or is a variable of. */
export function topStatementOf(declaration: ts.Node): ts.Statement | undefined {
  const named = ts.isBindingElement(declaration)
    ? ts.walkUpBindingElementsAndPatterns(declaration)
    : declaration
  const statement = ts.isVariableDeclaration(named) ? named.parent.parent : named
  return statement.parent && ts.isSourceFile(statement.parent)
    ? (statement as ts.Statement)
    : undefined
}

/** The name of the component or hook that a node is in. */
export function ownerName(node: ts.Node): string {
  for (let at: ts.Node = node; !ts.isSourceFile(at); at = at.parent) {
    const isNamed = ts.isVariableDeclaration(at) || ts.isFunctionDeclaration(at)
    const name = isNamed ? (at as ts.NamedDeclaration).name : undefined
    if (name && ts.isIdentifier(name) && topStatementOf(at)) return name.text
  }
  return /([^/.]*)[^/]*$/.exec(node.getSourceFile().fileName)![1]!
}

export const isJsx = (node: ts.Node): node is ts.Expression =>
  ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) || ts.isJsxFragment(node)

/** Whether anything takes the value of a call. */
export function isResultUsed(call: ts.Node): boolean {
  const { parent } = dressed(call)
  return !ts.isExpressionStatement(parent) && !ts.isVoidExpression(parent)
}

/** The hook call in whose list of dependencies a node stands. */
export const hookOfDependency = (node: ts.Node): ts.CallExpression | undefined =>
  hookOfList(node.parent)

/** The hook call that a node is the list of dependencies of. */
export function hookOfList(list: ts.Node): ts.CallExpression | undefined {
  if (!ts.isArrayLiteralExpression(list)) return undefined
  const isOption =
    ts.isPropertyAssignment(list.parent) && /^(deps|dependencies)$/.test(keyOf(list.parent) ?? '')
  const call = isOption ? list.parent.parent.parent : list.parent
  if (!ts.isCallExpression(call)) return undefined
  const isHook = /^use[A-Z]/.test(chainOf(call.expression)?.at(-1)?.text ?? '')
  const isLast = call.arguments.length > 1 && call.arguments.at(-1) === list
  return isHook && (isOption || isLast) ? call : undefined
}
