// Turns a selector, in any of its forms, into a lookup and the arguments to read it with.
import { ts } from 'ts-morph'
import { code, fingerprint, join, refsIn, type Code, type Member } from '../model'
import { Leave, type Context } from './Context'
import { Hoister } from './Hoister'
import { capitalise, isVague, nounOf, toIdentifier } from './names'
import { asCall } from './Roles'
import { staticOf } from './statics'
import {
  bare,
  chainOf,
  descendants,
  isInside,
  isReference,
  ownerName,
  soleResult,
  type Fn,
} from './syntax'

export interface Lookup {
  member: Member
  /** The arguments of its hook. */
  args: string
  /** The component's variables that it uses. */
  variables: string[]
}

/** What is known of a lookup from the place where it is read. */
export interface Reading {
  result: ts.Type
  /** The name that the value is given there, if any. */
  name: string | undefined
  /** The component. Default: the one that the selector is written in. */
  owner?: string
  options?: Code | undefined
}

/** `selectPosts`, or `selectPostById` with the arguments that follow the state. */
export function lookupOfNamed(
  context: Context,
  selector: ts.Expression,
  args: readonly ts.Expression[],
  reading: Reading,
): Lookup | undefined {
  const { checker, types, app } = context
  const named = staticOf(context, selector)
  if (!named) return undefined
  const [signature] = checker.getTypeAtLocation(selector).getCallSignatures()
  const state = stateParameter(
    context,
    'state',
    signature?.parameters[0] && signature.getTypeParameterAtPosition(0),
  )
  const names = args.map((arg, at) => argumentName(arg, at, args))
  const parameters = args.map((arg, at) => {
    if (!app.isTypeScript) return [names[at]!]
    const type = types.print(checker.getContextualType(arg) ?? checker.getTypeAtLocation(arg))
    return code`${names[at]!}: ${type ?? code`Parameters<${named.type}>[${String(at + 1)}]`}`
  })
  const result = app.isTypeScript
    ? (types.print(reading.result) ?? code`ReturnType<${named.type}>`)
    : undefined
  const member: Member = {
    kind: 'lookup',
    feature: named.feature,
    names: [
      nounOf(named.name),
      nounOf(named.name) && toIdentifier(`${named.owner} ${nounOf(named.name)}`),
      ...fallbackNames(selector, reading),
    ],
    key: `${named.key} ${args.length} ${fingerprint(reading.options ?? [])} ${signature?.typeParameters ? fingerprint(result ?? []) : ''}`,
    signature: result && code`(${join(parameters, ', ')}) => ${result}`,
    options: reading.options,
    implementation: code`(${join([state, ...names], ', ')}) => ${named.value}(${['state', ...names].join(', ')})`,
  }
  const variables = args.flatMap((arg) => variablesIn(context, arg))
  return { member, args: args.map((arg) => arg.getText()).join(', '), variables }
}

/** `(state) => …`. Only `part` of its result is taken, if that is given. */
export function lookupOfClosure(
  context: Context,
  fn: Fn,
  reading: Reading,
  part?: ts.Expression,
): Lookup {
  const [stateNode] = fn.parameters
  const result = part ?? soleResult(fn)
  const direct = result && asDirectCall(context, result, stateNode)
  const named =
    direct && lookupOfNamed(context, direct.expression, direct.arguments.slice(1), reading)
  if (named) return named

  // With `part` as the root, the function's second parameter is captured like any variable of a component.
  const isConcise = !!part || !ts.isBlock(fn.body!)
  const hoister = new Hoister(context, part ?? fn.body!, true, stateNode)
  const taken = hoister.take(part ?? fn.body!)
  const body = part && ts.isObjectLiteralExpression(part) ? code`(${taken})` : taken
  const stateName = stateNode ? hoister.take(stateNode.name) : ['_state']
  const state = stateParameter(
    context,
    stateName,
    stateNode && context.checker.getTypeAtLocation(stateNode),
  )
  const { captures } = hoister
  const implementation = hoister.hasHelpers
    ? code`(${captures.parameterList}) => ${hoister.body(code`(${state}) => ${body}`, false)}`
    : code`(${join([state, ...captures.parameters], ', ')}) => ${body}`
  const path = pathOf(context, isConcise ? result : undefined, stateNode)
  const slice = path[0] ?? sliceReadBy(context, part ?? fn.body!, stateNode)
  const names = path.length > 0 ? [path.at(-1)!, path.slice(-2).join(' ')].map(toIdentifier) : []
  return hoistedLookup(context, hoister, implementation, hoister.hasHelpers, {
    feature: (slice && toIdentifier(slice)) || hoister.feature,
    names: [...names, ...fallbackNames(fn, reading)],
    reading,
  })
}

/** An expression or a block that makes a selector, as `createSelector(…)` does, or else a function to call for one. */
export function lookupOfFactory(
  context: Context,
  maker: ts.ConciseBody,
  reading: Reading,
  selectorName = '',
  isToCall = false,
): Lookup {
  const hoister = new Hoister(context, maker, true)
  const body = hoister.body(code`${hoister.take(maker)}${isToCall ? '()' : ''}`, ts.isBlock(maker))
  const call = ts.isBlock(maker) ? undefined : asCall(maker)
  const callee =
    call && !call.arguments.some(ts.isFunctionLike) ? chainOf(call.expression)?.at(-1)?.text : ''
  return hoistedLookup(
    context,
    hoister,
    code`(${hoister.captures.parameterList}) => ${body}`,
    true,
    {
      feature: hoister.feature,
      names: [nounOf(callee ?? ''), nounOf(selectorName), ...fallbackNames(maker, reading)],
      reading,
    },
  )
}

function hoistedLookup(
  { app, types }: Context,
  { captures }: Hoister,
  implementation: Code,
  isFactory: boolean,
  { feature, names, reading }: { feature: string; names: string[]; reading: Reading },
): Lookup {
  const own: Code = [{ type: 'ownSelector' }]
  const inferred = isFactory
    ? code`ReturnType<ReturnType<typeof ${own}>>`
    : code`ReturnType<typeof ${own}>`
  const signature = app.isTypeScript
    ? code`(${captures.parameterList}) => ${types.print(reading.result) ?? inferred}`
    : undefined
  const key = fingerprint([...implementation, ...(reading.options ?? [])])
  return {
    member: {
      kind: 'lookup',
      feature,
      names,
      key,
      signature,
      options: reading.options,
      implementation,
      isFactory,
    },
    args: captures.argumentList,
    variables: captures.all.map(({ variable }) => variable),
  }
}

/** `selector(state, …)`, where nothing else has to do with the state, and the arguments are plain. */
function asDirectCall(
  context: Context,
  node: ts.Expression,
  state: ts.Node | undefined,
): ts.CallExpression | undefined {
  const call = ts.isCallExpression(node) ? node : undefined
  const [first, ...rest] = call?.arguments ?? []
  const isState = (part: ts.Node): boolean =>
    !!state && context.symbols.declarationOf(part) === state
  const isPlain = (arg: ts.Expression): boolean => {
    const chain = chainOf(arg)
    const isFunction =
      context.checker.getNonNullableType(context.checker.getTypeAtLocation(arg)).getCallSignatures()
        .length > 0
    if (!chain) return ts.isLiteralExpression(arg) || /^(true|false|null)$/.test(arg.getText())
    const isOwnValue =
      !isState(chain[0]) && !isInside(context.symbols.declarationOf(chain[0]) ?? arg, call!.parent)
    return (
      isOwnValue &&
      !isFunction &&
      chain.at(-1)!.text !== 'current' &&
      variablesIn(context, arg).length > 0
    )
  }
  return first && isState(bare(first)) && rest.every(isPlain) ? call : undefined
}

/** The variables of a component that an expression uses. */
function variablesIn({ symbols }: Context, node: ts.Expression): string[] {
  const isLocal = (name: ts.Identifier): boolean => {
    const declaration = symbols.declarationOf(name)
    return !!declaration && !!ts.findAncestor(declaration.parent, ts.isFunctionLike)
  }
  return descendants(node, isReference)
    .filter(isLocal)
    .map(({ text }) => text)
}

function stateParameter(
  { app, checker, types, rootType }: Context,
  name: string | Code,
  own: ts.Type | undefined,
): Code {
  if (!app.isTypeScript) return code`${name}`
  const isLoose = !!own && !!(own.flags & ts.TypeFlags.Any)
  const fitsRoot = !isLoose && rootType && (!own || checker.isTypeAssignableTo(rootType, own))
  const type = fitsRoot ? types.print(rootType) : own && types.print(own)
  return type ? code`${name}: ${type}` : code`${name}`
}

/** The keys of `state.a.b`, also before `?? fallback` or `[id]`. */
function pathOf(
  context: Context,
  node: ts.Expression | undefined,
  state: ts.Node | undefined,
): string[] {
  const chain = node && chainOf(node)
  const isOfState = chain && state && context.symbols.declarationOf(chain[0]) === state
  return isOfState ? chain.slice(1).map(({ text }) => text) : []
}

/** The first key of the state that some code reads. */
function sliceReadBy(
  context: Context,
  node: ts.Node,
  state: ts.Node | undefined,
): string | undefined {
  return descendants(node, ts.isPropertyAccessExpression).find(
    ({ expression }) =>
      ts.isIdentifier(expression) && state && context.symbols.declarationOf(expression) === state,
  )?.name.text
}

function fallbackNames(node: ts.Node, { name = '', owner = ownerName(node) }: Reading): string[] {
  const ofOwner = nounOf(owner)
  const qualified = ofOwner + capitalise(name ? toIdentifier(name) : 'state')
  // Such a variable is clear in its component, and not among a whole feature's lookups.
  const isLocal = name === '' || isVague(name) || /^(is|has)[A-Z][a-z]+$|^(en|dis)abled$/.test(name)
  // A hook is named for what it gives, and a component is not.
  return /^use[A-Z]/.test(owner)
    ? [isLocal ? ofOwner : name, ofOwner, qualified].map(toIdentifier)
    : [isLocal ? qualified : toIdentifier(name), qualified]
}

function argumentName(arg: ts.Expression, at: number, all: readonly ts.Expression[]): string {
  const nameOf = (node: ts.Expression): string | undefined => chainOf(node)?.at(-1)?.text
  const name = nameOf(arg)
  const isUsable =
    name && /^[a-z]\w*$/.test(name) && !['state', 'default', 'undefined'].includes(name)
  return isUsable && all.findIndex((other) => nameOf(other) === name) === at ? name : `arg${at + 1}`
}

/** The comparison that a site passes, as a lookup's options. */
export function equalityOf(context: Context, given: ts.Expression | undefined): Code | undefined {
  if (!given) return undefined
  const { quote } = context.style
  let node = bare(given)
  if (ts.isObjectLiteralExpression(node)) {
    const [only, ...more] = node.properties
    const isEquality =
      only &&
      more.length === 0 &&
      ts.isPropertyAssignment(only) &&
      only.name.getText() === 'equalityFn'
    if (!isEquality)
      throw new Leave(node, 'Its options have no equivalent. Pass only a comparison.')
    node = bare(only.initializer)
  }
  if (context.symbols.isExport(node, /^react-redux$/, 'shallowEqual'))
    return [`{ isEqual: ${quote}shallow${quote} }`]
  const hoister = new Hoister(context, node, true)
  const compare = hoister.take(node)
  const needsApp = refsIn(compare).some(({ from, isType }) => 'path' in from && !isType)
  if (needsApp || hoister.hasHelpers || hoister.captures.all.length > 0) {
    throw new Leave(
      node,
      "Its comparison needs the app's own code, which a port does not import. Write it inline, or take it from a package.",
    )
  }
  return code`{ isEqual: ${compare} }`
}
