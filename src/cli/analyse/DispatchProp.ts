import { ts } from 'ts-morph'
import type { Symbols } from './Symbols'
import { bare, descendants, dressed, isConst, isFn, isInType, keyOf, type Fn } from './syntax'

/** The methods of a class that React gives props to, as their first argument. */
const GIVEN_PROPS =
  /^(getDerivedStateFromProps|shouldComponentUpdate|getSnapshotBeforeUpdate|componentDidUpdate|(UNSAFE_)?componentWill(ReceiveProps|Update))$/

/** Follows a component's props through its wrappers, helpers and children, for a use of `dispatch`. */
export class DispatchProp {
  readonly #symbols: Symbols
  readonly #seen = new Set<ts.Node>()
  /** The higher-order components on the way. What they are given is followed from their calls. */
  readonly #wrappers = new Set<ts.Node>()

  constructor(symbols: Symbols) {
    this.#symbols = symbols
  }

  /** True also where the props go out of sight. It takes `calls` calls to get from `given` to a component. */
  mayBeUsedBy(given: ts.Node, calls = 0): boolean {
    const node = ts.isExpression(given) ? bare(given) : given
    if (ts.isLiteralExpression(node) || ts.isObjectLiteralExpression(node)) return false
    if (!this.#isFirstVisit(node)) return false
    if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node))
      return this.#isUsedByNamed(node, calls)
    if (ts.isCallExpression(node)) {
      return (
        this.mayBeUsedBy(node.expression, calls + 1) ||
        node.arguments.some((arg) => this.mayBeUsedBy(arg, calls))
      )
    }
    if (ts.isClassLike(node)) return this.#isUsedByClass(node)
    if (!isFn(node) || !node.body) return true
    if (calls === 0) return this.#isReadFromParameter(node, 0)
    this.#wrappers.add(node)
    return resultsOf(node).some((result) => this.mayBeUsedBy(result, calls - 1))
  }

  #isUsedByNamed(name: ts.Expression, calls: number): boolean {
    const origin = this.#symbols.originOf(name)
    if (origin?.external) return false
    const declaration = origin?.declaration
    if (!declaration) return true
    if (ts.isParameter(declaration)) return !this.#wrappers.has(declaration.parent)
    return this.mayBeUsedBy(definitionOf(declaration), calls)
  }

  #isUsedByClass(node: ts.ClassLikeDeclaration): boolean {
    const base = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)
    const givenProps = node.members
      .filter(
        (member) =>
          ts.isConstructorDeclaration(member) || GIVEN_PROPS.test(member.name?.getText() ?? ''),
      )
      .map((member) => (ts.isPropertyDeclaration(member) ? member.initializer : member))
    return (
      (!!base && this.mayBeUsedBy(base.types[0]!.expression)) ||
      givenProps.some((method) => this.#isReadFromParameter(method, 0)) ||
      descendants(node, isThis).some((self) => this.#isReadFromInstance(self))
    )
  }

  #isReadFromInstance(self: ts.Node): boolean {
    const { parent } = dressed(self)
    if (ts.isPropertyAccessExpression(parent))
      return parent.name.text === 'props' && this.#isReadFrom(parent)
    if (!ts.isVariableDeclaration(parent)) return false
    if (ts.isIdentifier(parent.name))
      return this.#usesOf(parent.name).some((use) => this.#isReadFromInstance(use))
    if (!ts.isObjectBindingPattern(parent.name)) return false
    return parent.name.elements.some(
      (element) => keyOf(element) === 'props' && this.#isReadFromBinding(element.name),
    )
  }

  #isReadFromParameter(fn: ts.Node | undefined, index: number): boolean {
    if (!(isFn(fn) || (fn && ts.isConstructorDeclaration(fn))) || !fn.body) return true
    if (fn.parameters.slice(0, index + 1).some(({ dotDotDotToken }) => dotDotDotToken)) return true
    const parameter = fn.parameters[index]
    return !!parameter && this.#isReadFromBinding(parameter.name)
  }

  #isReadFromBinding(name: ts.BindingName): boolean {
    if (ts.isIdentifier(name)) return this.#usesOf(name).some((use) => this.#isReadFrom(use))
    if (!ts.isObjectBindingPattern(name)) return true
    // One that is only named, to keep it out of the rest, is still expected to be there.
    return name.elements.some((element) =>
      element.dotDotDotToken
        ? this.#isReadFromBinding(element.name)
        : mayBeDispatch(keyOf(element)),
    )
  }

  /** For an expression whose value is the props, or a copy of them. */
  #isReadFrom(props: ts.Node): boolean {
    const node = dressed(props)
    const { parent } = node
    if (ts.isPropertyAccessExpression(parent)) return mayBeDispatch(parent.name.text)
    if (ts.isVariableDeclaration(parent)) return this.#isReadFromBinding(parent.name)
    if (ts.isSpreadAssignment(parent)) return this.#isReadFrom(parent.parent)
    if (ts.isJsxSpreadAttribute(parent)) {
      const { tagName } = parent.parent.parent
      const isHost = ts.isIdentifier(tagName) && /^[a-z]/.test(tagName.text)
      return !isHost && this.mayBeUsedBy(tagName)
    }
    if (ts.isCallExpression(parent))
      return this.#isReadByCall(parent, parent.arguments.indexOf(node as ts.Expression))
    return !(ts.isBinaryExpression(parent) && /^[!=]==?$/.test(parent.operatorToken.getText()))
  }

  #isReadByCall({ expression, arguments: args }: ts.CallExpression, index: number): boolean {
    // The base class is followed from the class.
    if (expression.kind === ts.SyntaxKind.SuperKeyword) return false
    if (this.#symbols.isExport(expression, /^react$/, 'createElement'))
      return this.mayBeUsedBy(args[0]!)
    const declaration =
      this.#symbols.originOf(expression)?.declaration ?? this.#symbols.declarationOf(expression)
    return this.#isReadFromParameter(declaration && definitionOf(declaration), index)
  }

  #usesOf(name: ts.Identifier): ts.Identifier[] {
    if (!this.#isFirstVisit(name)) return []
    return this.#symbols.referencesTo(name).filter((use) => !isInType(use))
  }

  #isFirstVisit(node: ts.Node): boolean {
    if (this.#seen.has(node)) return false
    this.#seen.add(node)
    return true
  }
}

const mayBeDispatch = (key: string | undefined): boolean => key === undefined || key === 'dispatch'

const isThis = (node: ts.Node): node is ts.ThisExpression => node.kind === ts.SyntaxKind.ThisKeyword

function definitionOf(declaration: ts.Declaration): ts.Node {
  if (ts.isExportAssignment(declaration)) return bare(declaration.expression)
  const hasValue = isConst(declaration) || ts.isPropertyDeclaration(declaration)
  return hasValue && declaration.initializer ? bare(declaration.initializer) : declaration
}

function resultsOf(fn: Fn): ts.Node[] {
  if (!ts.isBlock(fn.body!)) return [fn.body!]
  return descendants(fn.body, ts.isReturnStatement)
    .filter((node) => ts.findAncestor(node, ts.isFunctionLike) === fn)
    .flatMap(({ expression }) => expression ?? [])
}
