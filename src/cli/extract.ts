import { analyse } from './analyse/analyse'
import type { Options } from './options'
import { formatChanges } from './output/format'
import { createProgress } from './output/progress'
import { printDiff, printJson, printSummary } from './output/report'
import { writeChanges } from './output/write'
import { planChecked } from './plan/planChecked'
import { loadApp } from './project/loadApp'

/** Analyses the app, plans every edit, and only then shows or writes them. */
export async function extract(options: Options): Promise<void> {
  const progress = createProgress(options.json)
  progress.show('Reading the project')
  const app = loadApp(options)
  const analysis = analyse(app, progress)
  const plan = planChecked(app, analysis, progress)
  const changes = await formatChanges(app, plan.changes, progress)
  progress.end()

  if (options.write) writeChanges(app, changes)
  if (options.json) return printJson(plan)
  if (!options.write) printDiff(changes)
  printSummary(app, analysis, plan, options.write)
}
