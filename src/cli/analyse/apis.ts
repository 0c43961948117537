// RTK Query's APIs, and the hooks that they generate.
import { ts } from 'ts-morph'
import type { Origin, Symbols } from './Symbols'
import { bare, isConst, keyOf } from './syntax'

export interface Api {
  /** The variable that holds it, if any. */
  declaration: ts.VariableDeclaration | undefined
  /** What `createApi` was given. */
  options: ts.Expression | undefined
}

export interface ApiHook {
  api: Api
  kind: 'query' | 'mutation' | 'other'
  /** As the hook's name has it, which may differ in its first letter. */
  endpoint: string
  steps: Origin['steps']
}

const TOOLKIT = /^@reduxjs\/toolkit/

/** For `useGetPostQuery`, `api.useGetPostQuery` or `api.endpoints.getPost.useQuery`. */
export function apiHookOf(symbols: Symbols, node: ts.Expression): ApiHook | undefined {
  const origin = symbols.originOf(node)
  const declaration = origin?.declaration
  if (declaration && ts.isBindingElement(declaration) && isConst(declaration.parent.parent)) {
    return hookOn(
      symbols,
      declaration.parent.parent.initializer,
      keyOf(declaration) ?? '',
      origin.steps,
    )
  }
  return ts.isPropertyAccessExpression(node)
    ? hookOn(symbols, node.expression, node.name.text, [])
    : undefined
}

function hookOn(
  symbols: Symbols,
  owner: ts.Expression,
  name: string,
  given: Origin['steps'],
): ApiHook | undefined {
  if (!/^use[A-Z]/.test(name)) return undefined
  const [, stem, ending] = /^use(?!Lazy)(.*?)(InfiniteQuery|Query|Mutation)$/.exec(name) ?? []
  const kind = ending === 'Query' ? 'query' : ending === 'Mutation' ? 'mutation' : 'other'
  const ofEndpoint = endpointOf(bare(owner))
  const holder = ofEndpoint?.holder ?? owner
  const api = apiOf(symbols, holder)
  const steps = [...given, ...(symbols.originOf(holder)?.steps ?? [])]
  return api && { api, kind, endpoint: ofEndpoint?.name ?? stem ?? '', steps }
}

function endpointOf(node: ts.Expression): { holder: ts.Expression; name: string } | undefined {
  if (!ts.isPropertyAccessExpression(node) || !ts.isPropertyAccessExpression(node.expression))
    return undefined
  const { name, expression: holder } = node.expression
  return name.text === 'endpoints' ? { holder, name: node.name.text } : undefined
}

export function apiOf(symbols: Symbols, given: ts.Expression, depth = 0): Api | undefined {
  const node = bare(given)
  if (depth > 20) return undefined
  if (!ts.isCallExpression(node)) {
    const declaration = symbols.originOf(node)?.declaration
    const api = isConst(declaration)
      ? apiOf(symbols, declaration.initializer, depth + 1)
      : undefined
    return api && { ...api, declaration: declaration as ts.VariableDeclaration }
  }
  const callee = bare(node.expression)
  if (isCreateApi(symbols, callee)) return { declaration: undefined, options: node.arguments[0] }
  const isExtension =
    ts.isPropertyAccessExpression(callee) &&
    ['injectEndpoints', 'enhanceEndpoints'].includes(callee.name.text)
  const base = isExtension ? apiOf(symbols, callee.expression, depth + 1) : undefined
  return base && { ...base, declaration: undefined }
}

function isCreateApi(symbols: Symbols, callee: ts.Expression): boolean {
  if (symbols.isExport(callee, TOOLKIT, 'createApi')) return true
  const declaration = symbols.originOf(callee)?.declaration
  const built = isConst(declaration) ? bare(declaration.initializer) : undefined
  return (
    !!built &&
    ts.isCallExpression(built) &&
    symbols.isExport(built.expression, TOOLKIT, 'buildCreateApi')
  )
}
