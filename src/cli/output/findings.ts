// What the summary says of the app as a whole, beyond each file's status.
import { isBuiltin } from 'node:module'
import { ts } from 'ts-morph'
import type { Analysis } from '../analyse/analyse'
import { refsIn } from '../model'
import type { Plan } from '../plan/plan'
import type { App } from '../project/loadApp'
import { atRunTime, isRelative } from '../project/ModuleGraph'
import { isTestOrStory, relativeTo } from '../project/paths'

/** The converted files whose whole tree now renders with no store. */
export function freeFiles({ graph }: App, analysis: Analysis, plan: Plan): string[] {
  // The graph is of the files as they were, with the imports that converting takes out.
  const keptImports = new Map(
    plan.changes.map(({ path, after }) => {
      const edges = graph.importsIn(ts.createSourceFile(path, after, ts.ScriptTarget.Latest))
      return [path, new Set(edges.filter(atRunTime).map((edge) => edge.path))]
    }),
  )
  const tied = new Set([
    ...analysis.storeModules,
    ...analysis.providerFiles,
    ...plan.reports.filter(({ status }) => status !== 'converted').map(({ path }) => path),
  ])
  for (const path of tied) {
    for (const importer of graph.importers.get(path) ?? [])
      if (keptImports.get(importer)?.has(path) ?? true) tied.add(importer)
  }
  return plan.reports.map(({ path }) => path).filter((path) => !tied.has(path))
}

/** Imports of code that lead nowhere, such as by an alias that only the bundler knows. */
export function unfollowedImports({ graph, given }: App): string[] {
  const isCode = (specifier: string): boolean =>
    !isBuiltin(specifier) &&
    !/[:?!]|\.(css|s[ac]ss|less|json|svg|png|jpe?g|gif|webp|mdx?)$/.test(specifier)
  const lost = [...graph.reach(given, atRunTime)].flatMap((path) =>
    (graph.imports.get(path) ?? [])
      .filter(atRunTime)
      .map(({ specifier }) => specifier)
      .filter(
        (specifier) =>
          !isRelative(specifier) && isCode(specifier) && !graph.resolve(specifier, path),
      ),
  )
  return [...new Set(lost)].filter((specifier) => !/^stateport(\/|$)/.test(specifier)).sort()
}

/** The modules that were loaded lazily, and that the root's list of adapters now loads at once. */
export function pulledModules({ graph, root }: App, { files, providerFiles }: Analysis): string[] {
  const isOfApp = (path: string): boolean => !isTestOrStory(relativeTo(root, path))
  const roots = [...graph.reachBack(providerFiles.filter(isOfApp))].filter(isOfApp)
  const eager = graph.reach(roots, ({ kind }) => kind === 'static')
  const loaded = graph.reach(roots, atRunTime)
  const members = files
    .flatMap(({ conversions }) => conversions)
    .flatMap((conversion) => conversion.members)
  const used = members
    .flatMap(({ implementation }) => refsIn(implementation))
    .flatMap(({ from, isType }) => ('path' in from && !isType ? [from.path] : []))
  return [...new Set(used)].filter((path) => loaded.has(path) && !eager.has(path)).sort()
}
