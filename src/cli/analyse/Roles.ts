import { ts } from 'ts-morph'
import { apiHookOf, type ApiHook } from './apis'
import type { Origin, Symbols } from './Symbols'
import { bare, isConst, isFn, keyOf, soleResult, type Fn } from './syntax'

/** Where a wrapper of `connect` takes one of its arguments from: a parameter, or a key of one. */
export interface Place {
  index: number
  key?: string | undefined
}

/** What an expression is to Redux. */
export type Role = { steps: Origin['steps'] } & (
  | { is: 'useSelector'; takesEquality: boolean }
  | { is: 'useDispatch' | 'useStore' | 'Provider' | 'connect' }
  /** A hook that takes an action creator, and returns it bound to `dispatch`. */
  | { is: 'useBoundAction' }
  | { is: 'connectWrapper'; args: (Place | undefined)[]; component: Place }
  | { is: 'apiHook'; hook: ApiHook }
  /** Some other way into the store. */
  | { is: 'other' }
)

const otherExports = [
  'ReactReduxContext',
  'createSelectorHook',
  'createDispatchHook',
  'createStoreHook',
  'connectAdvanced',
]

/** Finds react-redux's functions, and the app's aliases and thin wrappers of them, by what they resolve to. */
export class Roles {
  readonly #symbols: Symbols
  readonly #ofDeclaration = new Map<ts.Node, Role | undefined>()

  constructor(symbols: Symbols) {
    this.#symbols = symbols
  }

  of(given: ts.Expression): Role | undefined {
    const node = bare(given)
    if (ts.isExpressionWithTypeArguments(node)) return this.of(node.expression)
    if (ts.isCallExpression(node)) {
      const callee = bare(node.expression)
      const isWithTypes = ts.isPropertyAccessExpression(callee) && callee.name.text === 'withTypes'
      return isWithTypes ? this.of(callee.expression) : undefined
    }
    const hook = apiHookOf(this.#symbols, node)
    if (hook) return { is: 'apiHook', hook, steps: hook.steps }
    const origin = this.#symbols.originOf(node)
    if (origin?.external) return externalRole(origin)
    const role = origin?.declaration && this.ofDeclaration(origin.declaration)
    return role && { ...role, steps: [...origin.steps, ...role.steps] }
  }

  /** The role of an alias or a wrapper. The calls inside one are no sites of their own. */
  ofDeclaration(declaration: ts.Node): Role | undefined {
    if (!this.#ofDeclaration.has(declaration)) {
      // A function that calls itself has none.
      this.#ofDeclaration.set(declaration, undefined)
      this.#ofDeclaration.set(declaration, this.#ofDefinition(declaration))
    }
    return this.#ofDeclaration.get(declaration)
  }

  #ofDefinition(declaration: ts.Node): Role | undefined {
    let value = declaration
    if (isConst(declaration) && ts.isIdentifier(declaration.name))
      value = bare(declaration.initializer)
    else if (ts.isExportAssignment(declaration)) value = bare(declaration.expression)
    else if (!ts.isFunctionDeclaration(declaration)) return undefined
    if (!isFn(value)) return this.of(value as ts.Expression)
    return this.#ofForwarder(value) ?? this.#ofActionBinder(value) ?? this.#ofConnectWrapper(value)
  }

  /** `(selector) => useSelector(selector)`, `() => useDispatch()` and the like. */
  #ofForwarder(fn: Fn): Role | undefined {
    const call = soleResult(fn)
    if (!call || !ts.isCallExpression(call)) return undefined
    const role = this.of(call.expression)
    const forwardsAll = call.arguments.every((arg, index) => {
      const place = this.#placeOf(ts.isSpreadElement(arg) ? arg.expression : arg, fn)
      return place?.index === index && !place.key
    })
    if (!role || !forwardsAll || call.arguments.length !== fn.parameters.length) return undefined
    if (role.is === 'useDispatch' || role.is === 'useStore') return role
    if (role.is !== 'useSelector' || call.arguments.length === 0) return undefined
    return {
      ...role,
      takesEquality:
        role.takesEquality && (call.arguments.length > 1 || ts.isSpreadElement(call.arguments[0]!)),
    }
  }

  /** `const dispatch = useDispatch(); return useCallback((...args) => dispatch(creator(...args)), …)`. */
  #ofActionBinder(fn: Fn): Role | undefined {
    const [first, last, ...more] = fn.body && ts.isBlock(fn.body) ? fn.body.statements : []
    if (!first || !last || more.length > 0 || fn.parameters.length !== 1) return undefined
    if (!ts.isVariableStatement(first) || !ts.isReturnStatement(last)) return undefined
    const [dispatch] = first.declarationList.declarations
    const role = this.of(
      asCall(dispatch!.initializer)?.expression ?? (dispatch!.name as ts.Identifier),
    )
    const memoised = asCall(last.expression)
    if (role?.is !== 'useDispatch' || !memoised) return undefined
    const bound = memoised.arguments[0]
    if (!this.#symbols.isExport(memoised.expression, /^react$/, 'useCallback') || !isFn(bound))
      return undefined
    const dispatched = asCall(soleResult(bound))
    const created = asCall(dispatched?.arguments[0])
    const passesAll =
      !!bound.parameters[0]?.dotDotDotToken &&
      created?.arguments.map((arg) => arg.getText()).join() ===
        `...${bound.parameters[0].name.getText()}`
    const isBinder =
      passesAll &&
      this.#symbols.declarationOf(dispatched!.expression) === dispatch &&
      this.#symbols.declarationOf(created.expression) === fn.parameters[0]
    return isBinder ? { is: 'useBoundAction', steps: role.steps } : undefined
  }

  /** A function that only takes its parameters apart, and returns `connect(…)(component)`. */
  #ofConnectWrapper(fn: Fn): Role | undefined {
    const statements = fn.body && ts.isBlock(fn.body) ? fn.body.statements : []
    const last = statements.at(-1)
    if (!statements.slice(0, -1).every(isDestructuring)) return undefined
    const applied = asCall(last && ts.isReturnStatement(last) ? last.expression : soleResult(fn))
    const connected = asCall(applied?.expression)
    const role = connected && this.of(connected.expression)
    if (role?.is !== 'connect' || !applied!.arguments[0]) return undefined
    const component = this.#placeOf(applied!.arguments[0], fn)
    const args = connected!.arguments.map((arg) => this.#placeOf(arg, fn))
    const isThin = connected!.arguments.every((arg, at) => args[at] ?? isNothing(arg))
    return component && isThin
      ? { is: 'connectWrapper', args, component, steps: role.steps }
      : undefined
  }

  #placeOf(given: ts.Expression, fn: Fn): Place | undefined {
    const node = bare(given)
    const keyed = (whole: Place | undefined, key: string | undefined): Place | undefined =>
      whole && !whole.key && key ? { index: whole.index, key } : undefined
    const ofParameter = (parameter: ts.Node | undefined): Place | undefined => {
      const index = fn.parameters.findIndex((own) => own === parameter && !own.initializer)
      return index < 0 ? undefined : { index }
    }
    if (ts.isPropertyAccessExpression(node))
      return keyed(this.#placeOf(node.expression, fn), node.name.text)
    const declaration = ts.isIdentifier(node) ? this.#symbols.declarationOf(node) : undefined
    if (!declaration || !ts.isBindingElement(declaration)) return ofParameter(declaration)
    if (declaration.initializer) return undefined
    const holder = declaration.parent.parent
    return keyed(
      isConst(holder) ? this.#placeOf(holder.initializer, fn) : ofParameter(holder),
      keyOf(declaration),
    )
  }
}

function externalRole({ external, steps }: Origin): Role | undefined {
  const { specifier, name } = external!
  if (specifier.startsWith('@reduxjs/toolkit') && name === 'ApiProvider')
    return { is: 'Provider', steps }
  if (specifier !== 'react-redux') return undefined
  if (name === 'useSelector') return { is: name, takesEquality: true, steps }
  if (name === 'legacy_connect') return { is: 'connect', steps }
  if (name === 'useDispatch' || name === 'useStore' || name === 'Provider' || name === 'connect') {
    return { is: name, steps }
  }
  return otherExports.includes(name) ? { is: 'other', steps } : undefined
}

export function asCall(node: ts.Expression | undefined): ts.CallExpression | undefined {
  const inner = node && bare(node)
  return inner && ts.isCallExpression(inner) ? inner : undefined
}

export const isNothing = (node: ts.Node | undefined): boolean =>
  !node || ['null', 'undefined'].includes(node.getText())

const isDestructuring = (statement: ts.Statement): boolean =>
  ts.isVariableStatement(statement) &&
  statement.declarationList.declarations.every(
    ({ name, initializer }) =>
      ts.isObjectBindingPattern(name) && initializer && ts.isIdentifier(initializer),
  )
