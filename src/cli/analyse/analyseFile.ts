import { ts } from 'ts-morph'
import type { Conversion, FileAnalysis } from '../model'
import { Leave, type Context } from './Context'
import { reasonForMock, type Mocks } from './Mocks'
import { convertBoundAction } from './shapes/boundAction'
import { convertConnect } from './shapes/connect'
import { convertDispatch, convertStore } from './shapes/dispatch'
import { convertMutation } from './shapes/mutation'
import { convertProvider } from './shapes/provider'
import { convertQuery } from './shapes/query'
import { convertSelector } from './shapes/selector'
import { convertStoreFunctions } from './shapes/storeFunction'
import type { Site } from './sites'
import { lineOf } from './syntax'

/** Converts each site that can be, and notes why for each that cannot. */
export function analyseSites(
  context: Context,
  sites: readonly Site[],
  mocks: Mocks,
  analysis: FileAnalysis,
): void {
  for (const site of sites) {
    try {
      if (!context.file.statements.some(ts.isImportDeclaration)) {
        throw new Leave(site.node, 'The file is CommonJS. Change it to `import` and `export`.')
      }
      if (site.role.is === 'Provider') {
        const conversion = convertProvider(context, site.node)
        if (conversion) analysis.providers.push(conversion)
        continue
      }
      const test = mocks.findTest(site.node, site.role.steps)
      if (test) throw new Leave(site.node, reasonForMock(test, context.app.root))
      const conversion = convert(context, site)
      if (analysis.conversions.some((other) => overlap(other, conversion))) {
        throw new Leave(
          site.node,
          'It is inside another call that is converted. Run the command again.',
        )
      }
      analysis.conversions.push(conversion)
    } catch (error) {
      if (!(error instanceof Leave)) throw error
      const isHere = error.node.getSourceFile() === context.file
      analysis.left.push({
        line: lineOf(isHere ? error.node : site.node),
        reason: error.message.replace(/\s+/g, ' '),
      })
    }
  }
}

/** Once a file has no site left, its calls of a store's own functions are all that tie it there. */
export function analyseStoreFunctions(
  context: Context,
  sites: readonly Site[],
  analysis: FileAnalysis,
): void {
  if (analysis.left.length > 0) return
  const names = analysis.storeImports.filter(({ source }) => source).map(({ name }) => name)
  const hooks = sites.filter(({ role }) => !/^(Provider|connect)/.test(role.is))
  const conversions = convertStoreFunctions(context, names, hooks)
  if (!conversions.some((one) => analysis.conversions.some((other) => overlap(one, other))))
    analysis.conversions.push(...conversions)
}

function convert(context: Context, { node, role, call }: Site): Conversion {
  if (!call)
    throw new Leave(
      node,
      `\`${node.getText()}\` is passed on, or is a way into the store with no equivalent. Call a selector hook directly.`,
    )
  switch (role.is) {
    case 'useSelector':
      return convertSelector(context, call, role.takesEquality)
    case 'useDispatch':
      return convertDispatch(context, call)
    case 'useStore':
      return convertStore(context, call)
    case 'useBoundAction':
      return convertBoundAction(context, call)
    case 'connect':
    case 'connectWrapper':
      if (context.usesWrappedComponent)
        throw new Leave(
          node,
          'The project reads `WrappedComponent`, which only `connect` gives. Export the inner component, and use that.',
        )
      return convertConnect(context, call, role)
    case 'apiHook':
      if (role.hook.kind === 'query') return convertQuery(context, call, role.hook)
      if (role.hook.kind === 'mutation') return convertMutation(context, call, role.hook)
      throw new Leave(
        node,
        'Lazy, infinite and prefetching hooks have no equivalent. Use a query with `skip`, or dispatch `initiate`.',
      )
    default:
      throw new Leave(
        node,
        'It is a way into the store with no equivalent. Use `useSelector` and `useDispatch`.',
      )
  }
}

const overlap = (a: Conversion, b: Conversion): boolean =>
  a.edits.some((one) => b.edits.some((other) => one.start < other.end && other.start < one.end))
