import { analyse, type Analysis } from './analyse/analyse'
import type { Options } from './options'
import { formatChanges } from './output/format'
import { withMovedLines } from './output/movedLines'
import { createProgress, type Progress } from './output/progress'
import { printDiff, printJson, printSummary } from './output/report'
import { writeChanges } from './output/write'
import type { Plan } from './plan/plan'
import { planChecked } from './plan/planChecked'
import { loadApp, type App } from './project/loadApp'

/** Analyses the app, plans every edit, and only then shows or writes them. */
export async function extract(options: Options): Promise<void> {
  const progress = createProgress(options.json)
  const { app, analysis, plan } = await prepare(options, progress).finally(progress.end)
  if (options.write) {
    writeChanges(app, plan.changes)
    plan.reports = withMovedLines(plan.reports, plan.changes)
  }
  if (options.json) return printJson(app, plan)
  if (!options.write) printDiff(plan.changes)
  printSummary(app, analysis, plan, options.write)
}

async function prepare(
  options: Options,
  progress: Progress,
): Promise<{ app: App; analysis: Analysis; plan: Plan }> {
  progress.show('Reading the project')
  const app = loadApp(options)
  const analysis = analyse(app, progress)
  const plan = planChecked(app, analysis, progress)
  const changes = await formatChanges(app, plan.changes, progress)
  return { app, analysis, plan: { ...plan, changes } }
}
