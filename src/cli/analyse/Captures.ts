import { ts } from 'ts-morph'
import { code, join, type Code } from '../model'
import { Leave, type Context } from './Context'
import { freeName } from './names'
import { packageOf } from './Symbols'
import { descendants, dressed, isConst, isInType } from './syntax'

interface Capture {
  /** The parameter's name in the adapter. */
  name: string
  /** What the component passes. */
  text: string
  variable: string
  type: Code | undefined
}

/** Methods that find a value by its identity. */
const finders = ['includes', 'indexOf', 'lastIndexOf', 'has', 'get']

/** The variables that moved code closes over. Each becomes a parameter, and an argument at the site. */
export class Captures {
  readonly #context: Context
  readonly #root: ts.Node
  readonly #isSelector: boolean
  readonly #byText = new Map<string, Capture>()

  constructor(context: Context, root: ts.Node, isSelector: boolean) {
    this.#context = context
    this.#root = root
    this.#isSelector = isSelector
  }

  get all(): Capture[] {
    return [...this.#byText.values()]
  }

  get parameters(): Code[] {
    return this.all.map(({ name, type }) => (type ? code`${name}: ${type}` : [name]))
  }

  get parameterList(): Code {
    return join(this.parameters, ', ')
  }

  get argumentList(): string {
    return this.all.map(({ text }) => text).join(', ')
  }

  /** Gives the node to replace, and the parameter that takes its place. */
  add(identifier: ts.Identifier, declaration: ts.Declaration): { node: ts.Node; with: string } {
    this.#checkVariable(identifier, declaration)
    const keys = this.#keysTakenFrom(identifier, declaration)
    if (keys) return this.#addKeys(identifier, keys)
    const node = this.#narrow(identifier, declaration)
    const text = node.getText()
    const type = this.#context.checker.getTypeAtLocation(
      this.#isNarrowedInside(node) ? (declaration as ts.NamedDeclaration).name! : node,
    )
    if (this.#isSelector) this.#checkValue(node, type)
    if (!this.#byText.has(text)) {
      const name =
        node === identifier ? text : this.#nameFor((node as ts.PropertyAccessExpression).name.text)
      this.#byText.set(text, {
        name,
        text,
        variable: identifier.text,
        type: this.#print(node, type),
      })
    }
    return { node, with: this.#byText.get(text)!.name }
  }

  /** The elements of `const { id } = props`. Only those are passed, as other props change more often. */
  #keysTakenFrom(
    { parent }: ts.Identifier,
    declaration: ts.Declaration,
  ): readonly ts.BindingElement[] | undefined {
    const pattern =
      ts.isVariableDeclaration(parent) && ts.isParameter(declaration) ? parent.name : undefined
    const elements = pattern && ts.isObjectBindingPattern(pattern) ? pattern.elements : undefined
    return elements?.every(
      (element) => !element.dotDotDotToken && !element.propertyName && !element.initializer,
    )
      ? elements
      : undefined
  }

  #addKeys(
    identifier: ts.Identifier,
    elements: readonly ts.BindingElement[],
  ): { node: ts.Node; with: string } {
    const { text: variable } = identifier
    const keys = elements.map(({ name }) => name.getText())
    const text = `{ ${keys.map((key) => `${key}: ${variable}.${key}`).join(', ')} }`
    const entries = elements.map(({ name }, at) => {
      const type = this.#context.checker.getTypeAtLocation(name)
      if (this.#isSelector)
        this.#context.symbols
          .referencesTo(name as ts.Identifier)
          .forEach((use) => this.#checkValue(use, type))
      return code`${keys[at]!}: ${this.#print(name, type) ?? ''}`
    })
    const name =
      this.#byText.get(text)?.name ??
      freeName([variable], (wish) => this.all.some((other) => other.name === wish))
    const type = this.#context.app.isTypeScript ? code`{ ${join(entries, '; ')} }` : undefined
    this.#byText.set(text, { name, text, variable, type })
    return { node: identifier, with: name }
  }

  #checkVariable(identifier: ts.Identifier, declaration: ts.Declaration): void {
    const holder = ts.isBindingElement(declaration)
      ? ts.walkUpBindingElementsAndPatterns(declaration)
      : declaration
    const isSettled = ts.isParameter(holder) || (isConst(holder) && holder.end <= this.#root.pos)
    if (
      !isInType(identifier) &&
      (isSettled || (!this.#isSelector && ts.isVariableDeclaration(holder)))
    )
      return
    throw new Leave(
      identifier,
      `It uses \`${identifier.text}\`, which is no constant declared before it. Put the value in one.`,
    )
  }

  /** `props.id` is passed in place of `props`, where reading it early cannot throw. */
  #narrow(identifier: ts.Identifier, declaration: ts.Declaration): ts.Expression {
    const { parent } = identifier
    if (!ts.isPropertyAccessExpression(parent) || parent.questionDotToken || isCalled(parent))
      return identifier
    const { checker } = this.#context
    const type = checker.getTypeAtLocation((declaration as ts.NamedDeclaration).name!)
    // Only the moved code's own checks show that such a key is there.
    if (type.isUnion() && !type.getNonNullableType().getProperty(parent.name.text))
      return identifier
    const isProps = ts.isParameter(declaration) && /props$/i.test(identifier.text)
    const isStrict = this.#context.app.project.getCompilerOptions().strict
    const isObject =
      isStrict &&
      !!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) &&
      !checker.isArrayLikeType(type)
    return isProps || isObject ? parent : identifier
  }

  /** The moved code's own checks narrow a variable further than it is at the site. */
  #isNarrowedInside(node: ts.Expression): boolean {
    if (!ts.isIdentifier(node)) return false
    const uses = descendants(this.#root, ts.isIdentifier).filter(({ text }) => text === node.text)
    return uses[0] !== node
  }

  #checkValue(node: ts.Expression, type: ts.Type): void {
    const text = node.getText()
    const user = dressed(node).parent
    const { checker, symbols } = this.#context
    const call = ts.findAncestor(user, (ancestor) =>
      ts.isArrayLiteralExpression(ancestor) ? false : ts.isCallExpression(ancestor) || 'quit',
    ) as ts.CallExpression | undefined
    const isSelectorInput =
      !!call &&
      symbols.isExport(call.expression, /^(reselect|@reduxjs\/toolkit)$/, 'createSelector')
    const isFunction = checker.getNonNullableType(type).getCallSignatures().length > 0
    const maySelect = (isFunction || isCalled(node)) && !isOfOtherPackage(type)
    if (maySelect || isSelectorInput || this.#handsOverState(user)) {
      throw new Leave(
        node,
        `\`${text}\` is a function that is chosen at run time, as from a prop or a context. Pass plain values to a selector that is imported.`,
      )
    }
    if (
      /(^|\.)current$/.test(text) ||
      (ts.isPropertyAccessExpression(user) && user.name.text === 'current')
    ) {
      throw new Leave(
        node,
        `It reads the ref \`${text}\`, which changes without a render. Keep that value in state.`,
      )
    }
    const isCompared =
      (ts.isBinaryExpression(user) &&
        /^[!=]==?$/.test(user.operatorToken.getText()) &&
        !/\b(null|undefined)$/.test(user.getText())) ||
      (ts.isCallExpression(user) &&
        ts.isPropertyAccessExpression(user.expression) &&
        finders.includes(user.expression.name.text))
    const parts = type.isUnion() ? type.types : [type]
    if (
      isCompared &&
      parts.some((part) => part.flags & (ts.TypeFlags.Object | ts.TypeFlags.NonPrimitive))
    ) {
      throw new Leave(
        node,
        `It compares \`${text}\` by identity, and a lookup's arguments count by content. Compare an id.`,
      )
    }
  }

  /** As in `context.selectName(state)`, where the selector is a method of what was closed over. */
  #handsOverState(user: ts.Node): boolean {
    if (!ts.isPropertyAccessExpression(user) || !isCalled(user)) return false
    const home = this.#context.symbols.declarationOf(user.name)?.getSourceFile()
    const isBuiltIn = home
      ? home.hasNoDefaultLib || /\/lib\.[^/]*\.d\.ts$/.test(home.fileName)
      : user.name.text in [] || user.name.text in String.prototype
    return !isBuiltIn
  }

  #nameFor(key: string): string {
    const words = descendants(this.#root, ts.isIdentifier).filter(
      (node) => !(ts.isPropertyAccessExpression(node.parent) && node.parent.name === node),
    )
    const taken = [...words.map(({ text }) => text), ...this.all.map(({ name }) => name)]
    return freeName([key, `${key}Value`], (name) => taken.includes(name))
  }

  #print(node: ts.Node, type: ts.Type): Code | undefined {
    const { app, types } = this.#context
    const printed = app.isTypeScript ? types.print(type) : undefined
    if (printed || !app.isTypeScript) return printed
    throw new Leave(
      node,
      `The type of \`${node.getText()}\` cannot be written in a port. Give it a type that is exported.`,
    )
  }
}

/** A function whose type a package names, as a translator's is, knows nothing of the app's state. */
function isOfOtherPackage(type: ts.Type): boolean {
  const declaration = type.symbol?.declarations?.find(ts.isInterfaceDeclaration)
  const name = declaration && packageOf(declaration.getSourceFile().fileName)
  return !!name && type.getCallSignatures().length > 0 && !/redux|reselect/.test(name)
}

function isCalled(node: ts.Node): boolean {
  const outer = dressed(node)
  return ts.isCallExpression(outer.parent) && outer.parent.expression === outer
}
