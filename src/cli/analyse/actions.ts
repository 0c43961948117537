// Turns an action creator into an action, and finds the names that a component calls it by.
import { ts } from 'ts-morph'
import { code, fingerprint, join, type Code, type Member } from '../model'
import { Leave, type Context } from './Context'
import { Hoister } from './Hoister'
import { capitalise, freeName, toIdentifier } from './names'
import { staticOf } from './statics'
import {
  bare,
  chainOf,
  descendants,
  isConst,
  isDeclared,
  isFn,
  isReference,
  keyOf,
  soleResult,
  topStatementOf,
  valueOf,
  type Fn,
} from './syntax'

/** An action for a creator that is imported. `isResultUsed` says whether its type must have a result. */
export function actionOfCreator(
  context: Context,
  creator: ts.Expression,
  isResultUsed: boolean,
): Member {
  const { app, checker, types } = context
  const named = staticOf(context, creator)
  const own = named ? undefined : ownCreator(context, creator)
  if (own)
    return actionOfFunction(
      context,
      own,
      soleResult(own)!,
      chainOf(creator)?.[0].text ?? '',
      isResultUsed,
    )
  if (!named) {
    throw new Leave(
      creator,
      `\`${creator.getText().slice(0, 40)}\` is no action creator that an adapter could import. Export one from a module, and call that.`,
    )
  }
  const signatures = app.isTypeScript ? checker.getTypeAtLocation(creator).getCallSignatures() : []
  const signature = signatures.length === 1 ? signatures[0] : undefined
  const parameters =
    (signature && types.printParameters(signature)) ?? code`...args: Parameters<${named.type}>`
  const result = isResultUsed
    ? resultOf(context, signatures.at(-1)?.getReturnType(), code`ReturnType<${named.type}>`)
    : 'void'
  // RTK Query's creators all have one name, and their endpoint's tells them apart.
  const name = named.name === 'initiate' ? named.owner : named.name
  return {
    kind: 'action',
    feature: named.feature,
    names: [toIdentifier(name), toIdentifier(`${named.owner} ${named.name}`)],
    key: named.key,
    detail: isResultUsed ? 1 : 0,
    signature: app.isTypeScript ? code`(${parameters}) => ${result}` : undefined,
    implementation: code`(...args) => ${named.value}(...args)`,
  }
}

/** A creator that is written in place, or at the top of the file for this one use. It moves to the adapter. */
function ownCreator({ symbols, file }: Context, creator: ts.Expression): Fn | undefined {
  let node: ts.Node = bare(creator)
  const declaration = ts.isIdentifier(node) ? symbols.declarationOf(node) : undefined
  if (
    declaration?.getSourceFile() === file &&
    topStatementOf(declaration) &&
    (isConst(declaration) || ts.isFunctionDeclaration(declaration))
  ) {
    if (symbols.referencesTo(declaration.name as ts.Identifier).length > 1) return undefined
    node = isConst(declaration) ? bare(declaration.initializer) : declaration
  }
  return isFn(node) &&
    soleResult(node) &&
    !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Async)
    ? node
    : undefined
}

/** What dispatching gives: a thunk's result, or else the action. */
function resultOf({ types }: Context, created: ts.Type | undefined, createdType: Code): Code {
  const [thunk] = created?.getCallSignatures() ?? []
  const printed = created && types.print(thunk ? thunk.getReturnType() : created)
  return printed ?? (thunk ? code`ReturnType<${createdType}>` : createdType)
}

/** An action for `{ type: 'added', id }`, written where it is dispatched. */
export function actionOfLiteral(
  context: Context,
  literal: ts.ObjectLiteralExpression,
): { member: Member; args: string } {
  const hoister = new Hoister(context, literal, false)
  const body = hoister.body(code`(${hoister.take(literal)})`, false)
  const { captures } = hoister
  const { slice, name } = typeNameOf(literal)
  const implementation = code`(${captures.parameterList}) => ${body}`
  const member: Member = {
    kind: 'action',
    feature: toIdentifier(slice) || hoister.feature,
    names: [toIdentifier(name)],
    key: fingerprint(implementation),
    signature: context.app.isTypeScript ? code`(${captures.parameterList}) => void` : undefined,
    implementation,
  }
  return { member, args: captures.argumentList }
}

/** `{ type: 'todos/added' }` gives `todos` and `added`. */
function typeNameOf(action: ts.Expression): { slice: string; name: string } {
  const type = ts.isObjectLiteralExpression(action)
    ? action.properties.find((property) => keyOf(property) === 'type')
    : undefined
  const [, slice = '', name = ''] = /^(?:(.*)\/)?(?:.*\.)?(.*)$/s.exec(
    (type && valueOf(type)?.getText()) ?? 'dispatch',
  )!
  return { slice, name }
}

/** An action for `(id) => creator('tab', id)`, where `created` is what it returns or dispatches. */
export function actionOfFunction(
  context: Context,
  fn: Fn,
  created: ts.Expression,
  name: string,
  isResultUsed = true,
): Member {
  const { app, checker, types } = context
  const hoister = new Hoister(context, fn, false)
  // A thunk's parameters take their types from its creator's result.
  const returned = fn.type && isFn(created) ? code`: ${hoister.take(fn.type)}` : ''
  const taken = hoister.take(created)
  const body = hoister.body(ts.isObjectLiteralExpression(created) ? code`(${taken})` : taken, false)
  const names = fn.parameters.map((node) => {
    const initial = node.initializer ? code` = ${hoister.take(node.initializer)}` : ''
    return code`${node.dotDotDotToken ? '...' : ''}${hoister.take(node.name)}${initial}`
  })
  const parameters = app.isTypeScript
    ? types.printParameters(checker.getSignatureFromDeclaration(fn)!)
    : []
  if (hoister.captures.all.length > 0 || !parameters) {
    throw new Leave(
      fn,
      `\`${name}\` uses own props, or a type that is not exported. Map it to a plain action creator, and add the rest in the component.`,
    )
  }
  const implementation = code`(${join(names, ', ')})${returned} => ${body}`
  const type = app.isTypeScript ? checker.getTypeAtLocation(created) : undefined
  const result =
    !type || !isResultUsed
      ? undefined
      : types.print(type.getCallSignatures()[0]?.getReturnType() ?? type)
  const callee = ts.isCallExpression(created) ? created.expression.getText() : ''
  return {
    kind: 'action',
    feature: hoister.feature,
    names: [name, callee, typeNameOf(created).name].map(toIdentifier),
    key: fingerprint(implementation),
    signature: type && code`(${parameters}) => ${result ?? 'void'}`,
    implementation,
  }
}

/** The actions that one function takes from its ports, and its names for them. */
export class ActionBindings {
  readonly #locals = new Map<string, { member: Member; local: string }>()
  readonly #taken: Set<string>

  /** `replaced` are the nodes whose names go away with the conversion. */
  constructor(
    scope: ts.Node | undefined,
    replaced: readonly ts.Node[],
    alsoTaken: readonly string[] = [],
  ) {
    const gone = new Set(replaced.flatMap((node) => descendants(node, ts.isIdentifier)))
    const isVariable = (node: ts.Identifier): boolean => isReference(node) || isDeclared(node)
    const names = scope
      ? descendants(scope, ts.isIdentifier).filter((node) => isVariable(node) && !gone.has(node))
      : []
    this.#taken = new Set([...names.map(({ text }) => text), ...alsoTaken])
  }

  /** The local name of an action. */
  add(member: Member, wish = member.names.find(Boolean) ?? 'run'): string {
    const known = this.#locals.get(member.key)
    if (known) return known.local
    const local = freeName([wish, `dispatch${capitalise(wish)}`], (name) => this.#taken.has(name))
    this.#taken.add(local)
    this.#locals.set(member.key, { member, local })
    return local
  }

  /** One statement for each port. */
  statements(semicolon: string): Code[] {
    const all = [...this.#locals.values()]
    return [...new Set(all.map(({ member }) => member.feature))].map((feature) => {
      const own = all.filter(({ member }) => member.feature === feature)
      const bindings = own.map(({ member, local }): Code => [{ type: 'binding', member, local }])
      return code`const { ${join(bindings, ', ')} } = ${{ type: 'useActions', member: own[0]!.member }}()${semicolon}`
    })
  }
}
