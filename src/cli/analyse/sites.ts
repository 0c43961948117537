import { ts } from 'ts-morph'
import type { Role, Roles } from './Roles'
import { dressed, isInType, isReference } from './syntax'

/** A use of react-redux, or of a hook of RTK Query. */
export interface Site {
  node: ts.Expression
  role: Role
  /** The call that it is the function of, if any. */
  call: ts.CallExpression | undefined
}

export function sitesIn(file: ts.SourceFile, roles: Roles): Site[] {
  const sites: Site[] = []

  function visit(node: ts.Node): void {
    if (
      ts.isImportDeclaration(node) ||
      ts.isExportDeclaration(node) ||
      ts.isTypeAliasDeclaration(node)
    )
      return
    const isDefinition =
      ts.isFunctionDeclaration(node) ||
      ts.isVariableDeclaration(node) ||
      ts.isExportAssignment(node)
    if (isDefinition && roles.ofDeclaration(node)) return
    const role = isCandidate(node) ? roles.of(node) : undefined
    if (!role) return ts.forEachChild(node, visit)
    if (isInType(node)) return
    const { parent } = dressed(node)
    const call =
      ts.isCallExpression(parent) && parent.expression === dressed(node) ? parent : undefined
    sites.push({ node: node as ts.Expression, role, call })
  }

  function isCandidate(node: ts.Node): node is ts.Expression {
    if (ts.isCallExpression(node)) return /\.withTypes$/.test(node.expression.getText().slice(-10))
    return isReference(node) || ts.isPropertyAccessExpression(node)
  }

  visit(file)
  return sites
}
