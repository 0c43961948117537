import { ts } from 'ts-morph'
import { code, type Code, type Conversion, type Ref } from '../model'
import { relativeTo } from '../project/paths'
import type { ApiHook } from './apis'
import { Leave, type Context } from './Context'
import { faultIn } from './faultIn'
import { featureOf } from './names'
import { descendants, dressed, keyOf, topStatementOf } from './syntax'

/** An endpoint of RTK Query, as an adapter reaches it. */
export interface Endpoint {
  name: string
  feature: string
  key: string
  /** `() => api.endpoints.name`. */
  getter: Code
  exports: Conversion['exports']
  /** Undefined in JavaScript. */
  types: { parameters: Code; result: Code; failure: Code } | undefined
}

export function endpointOf(
  context: Context,
  call: ts.CallExpression,
  { api, endpoint }: ApiHook,
): Endpoint {
  const { app, kinds } = context
  const { declaration } = api
  const statement = declaration && topStatementOf(declaration)
  if (!declaration || !statement || !ts.isIdentifier(declaration.name)) {
    throw new Leave(
      call,
      'Its API has no name that an adapter could import. Keep the result of `injectEndpoints` in an exported constant.',
    )
  }
  const home = declaration.getSourceFile()
  if (kinds.of(home) === 'component')
    throw new Leave(call, "Its API is made in a component's file. Move it to a module of its own.")
  const { text: apiName } = declaration.name
  const ref: Ref = {
    type: 'ref',
    from: { path: home.fileName },
    imported: apiName,
    name: apiName,
    isType: false,
  }
  const module = context.checker.getSymbolAtLocation(home)
  const isExported = !!module && !!context.checker.tryGetMemberInModuleExports(apiName, module)
  const path = relativeTo(app.root, home.fileName)
  const fault = !isExported && faultIn(app.project.getProgram().compilerObject, home)
  if (fault) throw new Leave(call, `Its API must be exported from ${path}. ${fault.reason}`)

  const lowered = endpoint.charAt(0).toLowerCase() + endpoint.slice(1)
  const keys = descendants(declaration, ts.isPropertyAssignment).map(keyOf)
  const name = keys.includes(endpoint) && !keys.includes(lowered) ? endpoint : lowered
  return {
    name,
    feature: featureOf(path),
    key: `${home.fileName} ${apiName} ${name}`,
    getter: code`() => ${ref}.endpoints.${name}`,
    exports: isExported ? [] : [{ path: home.fileName, at: statement.getStart() }],
    types: app.isTypeScript
      ? typesOf(context, declaration, { ...ref, isType: true }, name)
      : undefined,
  }
}

function typesOf(
  { checker, types }: Context,
  api: ts.Node,
  ref: Ref,
  name: string,
): Endpoint['types'] {
  const member = (type: ts.Type | undefined, key: string): ts.Type | undefined => {
    const property = type && checker.getNonNullableType(type).getProperty(key)
    return property && checker.getTypeOfSymbol(property)
  }
  const known = ['endpoints', name, 'Types'].reduce(member, checker.getTypeAtLocation(api))
  const [arg, result] = [member(known, 'QueryArg'), member(known, 'ResultType')]
  const initiate = code`typeof ${ref}.endpoints.${name}.initiate`
  const argType = (arg && types.print(arg)) ?? code`Parameters<${initiate}>[0]`
  const parts = arg?.isUnion() ? arg.types : arg ? [arg] : []
  const empty = parts.filter(({ flags }) => flags & (ts.TypeFlags.Void | ts.TypeFlags.Undefined))
  const takesNothing = parts.length > 0 && empty.length === parts.length
  return {
    failure: code`NonNullable<ReturnType<ReturnType<typeof ${ref}.endpoints.${name}.select>>['error']>`,
    parameters: takesNothing ? [] : code`arg${empty.length > 0 ? '?' : ''}: ${argType}`,
    result:
      (result && types.print(result)) ??
      code`Awaited<ReturnType<ReturnType<ReturnType<${initiate}>>['unwrap']>>`,
  }
}

/** One key of a hook's result that a component reads. */
export interface ResultRead {
  key: string
  node: ts.BindingElement | ts.PropertyAccessExpression
}

/** What is read from a result that is given this name or pattern. It must not be used whole. */
export function readsOf(
  context: Context,
  name: ts.BindingName,
  allowed: readonly string[],
): ResultRead[] {
  if (ts.isArrayBindingPattern(name)) throw usedWhole(name)
  const reads = ts.isObjectBindingPattern(name)
    ? name.elements.map((node) => ({ key: keyOf(node) ?? '', node }))
    : context.symbols.referencesTo(name).flatMap((use) => readsThrough(context, use, allowed))
  return reads.map((read) => checkRead(read, allowed))
}

/** The same for an expression that gives the result. */
export function readsThrough(
  context: Context,
  result: ts.Node,
  allowed: readonly string[],
): ResultRead[] {
  const { parent } = dressed(result)
  if (ts.isExpressionStatement(parent)) return []
  if (ts.isPropertyAccessExpression(parent))
    return [checkRead({ key: parent.name.text, node: parent }, allowed)]
  if (ts.isVariableDeclaration(parent) && !parent.type)
    return readsOf(context, parent.name, allowed)
  throw usedWhole(result)
}

function checkRead(read: ResultRead, allowed: readonly string[]): ResultRead {
  if (allowed.includes(read.key)) return read
  if (!read.key) throw usedWhole(read.node)
  throw new Leave(
    read.node,
    `\`${read.key}\` has no equivalent. Do without it: a port gives ${allowed.join(', ')}.`,
  )
}

const usedWhole = (node: ts.Node): Leave =>
  new Leave(
    node,
    "The hook's result is passed on whole, so what is read from it is unknown. Take the keys that are needed from it here.",
  )
