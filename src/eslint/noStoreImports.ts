// ESLint's own types are left out, so that the entry needs no particular version of it.

interface Node {
  type: string
  importKind?: string
  exportKind?: string
  source?: { value?: unknown } | null
  specifiers?: (Node & { imported?: { name?: string } })[]
  callee?: { name?: string }
  arguments?: { value?: unknown }[]
}

interface RuleContext {
  options: { modules?: { source: string; flags?: string }[] }[]
  report: (problem: { node: Node; messageId: string; data: object }) => void
}

const libraries =
  /^(redux|react-redux|reselect|@reduxjs|zustand|jotai|mobx[^/]*|@?xstate|rxjs|@apollo|@tanstack\/react-query)(\/|$)/
const adapters = /^stateport\/(.+\/)?(redux|zustand|jotai|tanstack)$/
const storeFiles = /(^|[/.])(store|redux)(\/index)?$|([sS]lice|[sS]electors)$/
const storeHooks = /^use(App|Typed)?(Selector|Dispatch)$|^useAppStore$/

const patternSchema = {
  type: 'object',
  properties: { source: { type: 'string' }, flags: { type: 'string' } },
  required: ['source'],
  additionalProperties: false,
}

const isType = (node: Node): boolean => node.importKind === 'type' || node.exportKind === 'type'

/** Forbids what brings a store along at run time. Types may come from anywhere. */
export const noStoreImports: object = {
  meta: {
    type: 'problem',
    docs: { description: 'Keep components free of the store' },
    schema: [
      {
        type: 'object',
        properties: { modules: { type: 'array', items: patternSchema } },
        additionalProperties: false,
      },
    ],
    messages: {
      store:
        '"{{module}}" ties this component to a store. Read it through a port: `stateport extract` writes one.',
    },
  },
  create(context: RuleContext) {
    const own = (context.options[0]?.modules ?? []).map(
      ({ source, flags }) => new RegExp(source, flags),
    )

    function check(node: Node, module: unknown): void {
      const names = node.specifiers?.filter((specifier) => !isType(specifier)) ?? []
      const isTypesOnly = isType(node) || (!!node.specifiers?.length && names.length === 0)
      if (typeof module !== 'string' || isTypesOnly) return
      const path = module.replace(/\.[cm]?[jt]sx?$/, '')
      const isForbidden =
        [libraries, adapters, storeFiles, ...own].some((pattern) => path.search(pattern) >= 0) ||
        names.some(({ imported }) => storeHooks.test(imported?.name ?? ''))
      if (isForbidden) context.report({ node, messageId: 'store', data: { module } })
    }

    const checkSource = (node: Node): void => check(node, node.source?.value)
    return {
      ImportDeclaration: checkSource,
      ImportExpression: checkSource,
      ExportAllDeclaration: checkSource,
      ExportNamedDeclaration: checkSource,
      CallExpression(node: Node) {
        if (node.callee?.name === 'require') check(node, node.arguments?.[0]?.value)
      },
    }
  },
}
