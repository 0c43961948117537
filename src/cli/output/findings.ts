// What the summary says of the app as a whole, beyond each file's status.
import type { Analysis } from '../analyse/analyse'
import { refsIn } from '../model'
import type { Plan } from '../plan/plan'
import type { App } from '../project/loadApp'
import { atRunTime } from '../project/ModuleGraph'
import { isTestOrStory, relativeTo } from '../project/paths'

/** The converted files whose whole tree now renders with no store. */
export function freeFiles({ graph }: App, { storeModules }: Analysis, { reports }: Plan): string[] {
  const converted = new Set(
    reports.filter(({ status }) => status === 'converted').map(({ path }) => path),
  )
  const tied = new Set([
    ...storeModules,
    ...reports.map(({ path }) => path).filter((path) => !converted.has(path)),
  ])
  for (const path of tied) {
    // A file is converted only if it has stopped importing the store's modules.
    const importers = (graph.importers.get(path) ?? []).filter(
      (importer) => !(converted.has(importer) && storeModules.has(path)),
    )
    for (const importer of importers) tied.add(importer)
  }
  return [...converted].filter((path) => !tied.has(path))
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
