import { ts } from 'ts-morph'
import { code, join, type Code, type Ref } from '../model'
import { isRelative } from '../project/ModuleGraph'
import { relativeTo } from '../project/paths'
import { indentAt } from '../project/style'
import { Captures } from './Captures'
import { Leave, type Context } from './Context'
import { featureOf } from './names'
import { importOf } from './Symbols'
import {
  bare,
  chainOf,
  descendants,
  isConst,
  isFn,
  isInside,
  isInType,
  isJsx,
  isReference,
  topStatementOf,
} from './syntax'

/** Globals that give the same answer whenever they are asked. */
const pureGlobals =
  /^(undefined|NaN|Infinity|Array|BigInt|Boolean|Error|Intl|JSON|Map|Math|Number|Object|RegExp|Set|String|Symbol|TypeError|WeakMap|console|isFinite|isNaN|parseFloat|parseInt|structuredClone|(de|en)codeURI(Component)?)$/

/**
 * Moves code from a component's file into an adapter. What it imports is imported there, what it closes
 * over becomes arguments, and the file's own helpers that only selectors use come along.
 */
export class Hoister {
  readonly captures: Captures
  readonly #context: Context
  /** The function or expression being moved. What is declared inside it stays as it is. */
  readonly #root: ts.Node
  readonly #isSelector: boolean
  /** A parameter that stays one: the selector's state. */
  readonly #state: ts.Node | undefined
  readonly #helpers = new Map<ts.Statement, Code>()
  /** The project's modules that the code uses, each with the name that it uses. */
  readonly #used: { path: string; name: string }[] = []

  /** A selector runs only when the state changes, so it may depend on nothing else that does. */
  constructor(context: Context, root: ts.Node, isSelector: boolean, state?: ts.Node) {
    this.#state = state
    this.#context = context
    this.#root = root
    this.#isSelector = isSelector
    this.captures = new Captures(context, root, isSelector)
  }

  get hasHelpers(): boolean {
    return this.#helpers.size > 0
  }

  /** Where the first selector or creator that the code uses comes from. */
  get feature(): string {
    const { app, file } = this.#context
    const main =
      this.#used.find(({ name }) => /^(build|make)?(select|get)/i.test(name)) ?? this.#used[0]
    return featureOf(
      relativeTo(app.root, main?.path ?? file.fileName.replace(/[^/]*$/, 'index.ts')),
    )
  }

  /** The code of a node inside the root. */
  take(node: ts.Node): Code {
    return this.#take(node, this.#root)
  }

  /** The body of an arrow function that runs the helpers' declarations, and then this code. */
  body(main: Code, isBlock: boolean): Code {
    if (!this.hasHelpers) return main
    const { semicolon, indent } = this.#context.style
    const helpers = [...this.#helpers].sort(([a], [b]) => a.pos - b.pos).map(([, helper]) => helper)
    const last = isBlock ? code`return (() => ${main})()` : code`return ${main}`
    return code`{\n${indent}${indented(join([...helpers, code`${last}${semicolon}`], '\n'), indent)}\n}`
  }

  #take(node: ts.Node, root: ts.Node, from = node.getStart()): Code {
    this.#checkMovable(node, root)
    const { text } = this.#context.file
    const parts: Code[number][] = []
    let at = from
    for (const identifier of descendants(node, isReference)) {
      const replaced = this.#replace(identifier, root)
      if (!replaced) continue
      parts.push(text.slice(at, replaced.node.getStart()), replaced.with)
      at = replaced.node.end
    }
    parts.push(text.slice(at, node.end))
    return outdented(parts, indentAt(text, node.getStart()))
  }

  #checkMovable(node: ts.Node, root: ts.Node): void {
    const isBound = (part: ts.Node): part is ts.Node => {
      const isThis = part.kind === ts.SyntaxKind.ThisKeyword
      const isAboutModule = part.kind === ts.SyntaxKind.ImportKeyword || ts.isMetaProperty(part)
      const isWaiting =
        ts.isAwaitExpression(part) &&
        !isInside(ts.findAncestor(part, ts.isFunctionLike) ?? part.getSourceFile(), root)
      return isThis || isAboutModule || isWaiting || isJsx(part)
    }
    const [bound] = descendants(node, isBound)
    if (bound)
      throw new Leave(
        bound,
        'It uses JSX, `this`, `await` or `import`, so it cannot move to an adapter. Do that part in the component.',
      )
  }

  #replace(
    identifier: ts.Identifier,
    root: ts.Node,
  ): { node: ts.Node; with: string | Ref } | undefined {
    const { symbols, file } = this.#context
    const declaration = symbols.declarationOf(identifier)
    if (declaration?.getSourceFile() !== file) return this.#checkGlobal(identifier)
    if (isInside(declaration, root) || (this.#state && isInside(declaration, this.#state)))
      return undefined
    const statement = topStatementOf(declaration)
    if (!statement && !importOf(declaration)) return this.captures.add(identifier, declaration)
    const ref = importOf(declaration)
      ? this.#imported(identifier, declaration)
      : this.#ofFile(identifier, declaration, statement!)
    const isShorthand = ts.isShorthandPropertyAssignment(identifier.parent)
    return ref && { node: identifier, with: { ...ref, isShorthand } }
  }

  #checkGlobal(identifier: ts.Identifier): undefined {
    const { text, parent } = identifier
    const isRandom = parent.getText() === 'Math.random'
    const isFixedDate = text === 'Date' && ts.isNewExpression(parent) && !!parent.arguments?.length
    const isPure = (pureGlobals.test(text) && !isRandom) || isFixedDate
    const isOfModule = ['arguments', 'require', '__dirname', '__filename'].includes(text)
    if (isInType(identifier) || isPure || (!this.#isSelector && !isOfModule)) return undefined
    throw new Leave(
      identifier,
      `It reads \`${text}\`, which may change while the store does not. Read that in the component, and use the value.`,
    )
  }

  #imported(identifier: ts.Identifier, declaration: ts.Declaration): Ref {
    const { symbols, kinds, file, app } = this.#context
    const { specifier, name: imported } = importOf(declaration)!
    const path = symbols.resolveOwn(specifier, file.fileName)
    const isType = isInType(identifier)
    if (!path && isRelative(specifier)) {
      throw new Leave(
        identifier,
        `"${specifier}" cannot be found. Mend that import, or pass --project.`,
      )
    }
    const { parent } = identifier
    const named = imported === '*' && ts.isPropertyAccessExpression(parent) ? parent : identifier
    const home = symbols.originOf(named)?.declaration?.getSourceFile()
    const modules = [path && app.project.getProgram().compilerObject.getSourceFile(path), home]
    if (!isType && modules.some((module) => module && kinds.of(module) === 'component')) {
      throw new Leave(identifier, inComponentFile(named.getText()))
    }
    if (!isType && path)
      this.#used.push({ path: home?.fileName ?? path, name: chainOf(named)!.at(-1)!.text })
    return {
      type: 'ref',
      from: path ? { path, specifier } : { specifier },
      imported,
      name: identifier.text,
      isType,
    }
  }

  /** Something that the same file declares is imported from it, or else comes along. */
  #ofFile(
    identifier: ts.Identifier,
    declaration: ts.Declaration,
    statement: ts.Statement,
  ): Ref | undefined {
    const { kinds, file } = this.#context
    const { text: name } = identifier
    const flags = ts.getCombinedModifierFlags(declaration)
    const isType = isInType(identifier)
    if (flags & ts.ModifierFlags.Export) {
      if (!isType && kinds.of(file) === 'component')
        throw new Leave(identifier, inComponentFile(name))
      if (!isType) this.#used.push({ path: file.fileName, name })
      const imported = flags & ts.ModifierFlags.Default ? 'default' : name
      return { type: 'ref', from: { path: file.fileName }, imported, name, isType }
    }
    if (this.#helpers.has(statement)) return undefined
    if (!canMove(this.#context, declaration)) throw new Leave(identifier, inComponentFile(name))
    // Noted first, because a helper may call itself.
    this.#helpers.set(statement, [])
    this.#helpers.set(statement, this.#take(statement, statement, startWithComments(statement)))
    return undefined
  }
}

const inComponentFile = (name: string): string =>
  `\`${name}\` is declared beside a component or hook, where an adapter cannot take it from. Move it to a module of its own, and export it.`

/** A plain constant may be copied. Anything else moves, so nothing but selecting may use it. */
function canMove(context: Context, declaration: ts.Node, seen = new Set<ts.Node>()): boolean {
  if (seen.has(declaration)) return true
  seen.add(declaration)
  const isVariable = isConst(declaration) && ts.isIdentifier(declaration.name)
  if (isVariable && ts.isLiteralExpression(bare(declaration.initializer)))
    return !ts.isRegularExpressionLiteral(bare(declaration.initializer))
  if (!isVariable && !ts.isFunctionDeclaration(declaration)) return false
  if (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export) return false
  if (isVariable && !isStateless(context, bare(declaration.initializer))) return false
  return context.symbols.referencesTo(declaration.name as ts.Identifier).every((reference) => {
    if (isForSelecting(context, reference)) return true
    const user = ts.findAncestor(
      reference,
      (node) =>
        ts.isSourceFile(node.parent) || (ts.isVariableDeclaration(node) && !!topStatementOf(node)),
    )!
    return (
      !/^use[A-Z]|^[A-Z][a-z]/.test((user as ts.NamedDeclaration).name?.getText() ?? 'Unnamed') &&
      canMove(context, user, seen)
    )
  })
}

/** A copy of it behaves the same: it is a function, plain data, or a selector made of functions. */
function isStateless(context: Context, value: ts.Expression): boolean {
  if (isFn(value) || ts.isArrayLiteralExpression(value) || ts.isObjectLiteralExpression(value))
    return true
  if (!ts.isCallExpression(value)) return !!chainOf(value)
  const isTypedFunction = context.checker.getTypeAtLocation(value).getCallSignatures().length > 0
  return (
    isTypedFunction ||
    context.symbols.isExport(value.expression, /^(reselect|@reduxjs\/toolkit)$/, 'createSelector')
  )
}

/** Whether a node is inside an argument of `useSelector` or `connect`, or a variable that only becomes one. */
function isForSelecting(context: Context, node: ts.Node): boolean {
  const { roles, symbols } = context
  return !!ts.findAncestor(node.parent, (ancestor) => {
    if (ts.isCallExpression(ancestor)) {
      return ['useSelector', 'connect', 'connectWrapper'].includes(
        roles.of(ancestor.expression)?.is ?? '',
      )
    }
    if (!isConst(ancestor) || !ts.isIdentifier(ancestor.name) || topStatementOf(ancestor))
      return false
    const uses = symbols.referencesTo(ancestor.name)
    return (
      uses.length > 0 &&
      uses.every(
        ({ parent }) =>
          ts.isCallExpression(parent) && roles.of(parent.expression)?.is === 'useSelector',
      )
    )
  })
}

/** Where a statement begins, with the comments that sit directly on it. */
export function startWithComments(statement: ts.Node): number {
  const { text } = statement.getSourceFile()
  let start = statement.getStart()
  // Those before the first statement are about the file.
  const comments = statement.pos > 0 ? (ts.getLeadingCommentRanges(text, statement.pos) ?? []) : []
  for (const comment of comments.reverse()) {
    if (/\n\s*\n/.test(text.slice(comment.end, start))) break
    start = comment.pos
  }
  return start
}

/** A line break inside a string is part of its value, so code that may have one keeps its indentation. */
export const mayShift = (parts: Code): boolean =>
  !parts.some((part) => typeof part === 'string' && /`|\\\r?\n/.test(part))

const mapText = (parts: Code, change: (text: string) => string): Code =>
  parts.map((part) => (typeof part === 'string' ? change(part) : part))

function outdented(given: Code, indent: string): Code {
  const parts = mapText(given, (text) => text.replaceAll('\r\n', '\n'))
  return mayShift(parts) ? mapText(parts, (text) => text.replaceAll(`\n${indent}`, '\n')) : parts
}

export const indented = (parts: Code, indent: string): Code =>
  mayShift(parts) ? mapText(parts, (text) => text.replace(/\n(?!\n)/g, `\n${indent}`)) : parts
