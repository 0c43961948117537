// Follows what a component takes from the store, through the constants that rename it, to each use.
import { ts } from 'ts-morph'
import { Leave, type Context } from './Context'
import {
  descendants,
  dressed,
  hookOfDependency,
  isInside,
  keyOf,
  soleDeclarationOf,
} from './syntax'

/** An expression that gives a part of the store, or for `state`, what `getState()` gave. */
export interface Handle {
  node: ts.Node
  is: 'dispatch' | 'getState' | 'state'
}

/** Every use of the result of one `useDispatch` or `useStore`. */
export class Handles {
  readonly uses: Handle[] = []
  /** The uses that only stand among a hook's dependencies. */
  readonly dependencies: ts.Node[] = []
  /** Statements such as `const { dispatch } = store`, which go with the hook. */
  readonly aliases: ts.Statement[] = []
  readonly #context: Context

  constructor(context: Context, name: ts.BindingName, is: 'store' | 'dispatch') {
    this.#context = context
    this.#addBinding(name, is)
  }

  #addBinding(name: ts.BindingName, is: Handle['is'] | 'store'): void {
    if (ts.isIdentifier(name)) {
      for (const use of this.#context.symbols.referencesTo(name)) this.#addUse(use, is)
      return
    }
    for (const element of name.elements) {
      const key = ts.isObjectBindingPattern(name) && keyOf(element as ts.BindingElement)
      if (is !== 'store' || !isPart(key)) throw takesStore(name)
      this.#addBinding((element as ts.BindingElement).name, key)
    }
  }

  #addUse(node: ts.Node, is: Handle['is'] | 'store'): void {
    const { parent } = node
    if (hookOfDependency(node)) this.dependencies.push(node)
    else if (is === 'store') this.#addStore(node)
    else if (is === 'getState' && ts.isCallExpression(parent) && parent.expression === node)
      this.#addState(parent)
    else this.uses.push({ node, is })
  }

  #addStore(node: ts.Node): void {
    const { parent } = node
    if (ts.isPropertyAccessExpression(parent) && isPart(parent.name.text))
      return this.#addUse(parent, parent.name.text)
    const alias = soleDeclarationOf(node)
    if (!alias) throw takesStore(node)
    this.aliases.push(alias.statement)
    this.#addBinding(alias.declaration.name, 'store')
  }

  #addState(call: ts.CallExpression): void {
    const alias = soleDeclarationOf(call)
    if (!alias || !ts.isIdentifier(alias.declaration.name)) {
      this.uses.push({ node: call, is: 'state' })
      return
    }
    const reads = this.#context.symbols.referencesTo(alias.declaration.name)
    const late = reads.find((read) => mayChangeBefore(read, alias.statement, reads))
    if (late) {
      throw new Leave(
        late,
        `\`${late.text}\` is kept while the store may change. Select what is needed from it at once.`,
      )
    }
    this.aliases.push(alias.statement)
    this.uses.push(...reads.map((node): Handle => ({ node, is: 'state' })))
  }
}

const isPart = (key: unknown): key is 'dispatch' | 'getState' =>
  key === 'dispatch' || key === 'getState'

/** Each read becomes a fresh one, so nothing but selectors may run between it and `getState()`. */
function mayChangeBefore(read: ts.Node, taken: ts.Statement, reads: readonly ts.Node[]): boolean {
  const repeater = ts.findAncestor(
    read,
    (node) => ts.isFunctionLike(node) || ts.isIterationStatement(node, false),
  )
  if (repeater && !isInside(taken, repeater)) return true
  const isSelecting = (node: ts.Node): boolean =>
    ts.isCallExpression(node) &&
    reads.some((other) => dressed(other).parent === node && node.arguments.length === 1)
  return descendants(taken.parent, mayRunCode).some(
    (node) => node.pos >= taken.end && node.end <= read.pos && !isSelecting(node),
  )
}

export const mayRunCode = (node: ts.Node): node is ts.Node =>
  ts.isCallOrNewExpression(node) ||
  ts.isTaggedTemplateExpression(node) ||
  ts.isAwaitExpression(node) ||
  ts.isYieldExpression(node)

export const takesStore = (node: ts.Node): Leave =>
  new Leave(
    node,
    'It takes the store itself. Move what it does with it into a thunk, and dispatch that.',
  )
