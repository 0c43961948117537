import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff'
import type { Analysis } from '../analyse/analyse'
import type { Change, Plan } from '../plan/plan'
import type { App } from '../project/loadApp'
import { relativeTo } from '../project/paths'
import { freeFiles, pulledModules, unfollowedImports } from './findings'

/** How many names a list in the summary gives. */
const SHOWN = 20

const shown = (path: string): string => relativeTo(process.cwd(), path)

const count = (amount: number, noun: string): string =>
  `${amount} ${noun}${amount === 1 ? '' : 's'}`

export function printJson(app: App, { reports }: Plan): void {
  // The report may lack connected files because of them, and has no place to say so.
  process.stderr.write(unfollowedSection(app))
  const files = reports.map(({ path, status, left }) => ({ path: shown(path), status, left }))
  console.log(JSON.stringify({ files }, null, 2))
}

export function printDiff(changes: readonly Change[]): void {
  for (const { path, before, after } of changes) {
    const from = before === undefined ? '/dev/null' : `a/${shown(path)}`
    const options = { context: 3, headerOptions: FILE_HEADERS_ONLY }
    console.log(
      createTwoFilesPatch(
        from,
        `b/${shown(path)}`,
        before ?? '',
        after,
        undefined,
        undefined,
        options,
      ),
    )
  }
}

export function printSummary(app: App, analysis: Analysis, plan: Plan, isWritten: boolean): void {
  const { reports, changes } = plan
  const having = (status: string): number =>
    reports.filter((report) => report.status === status).length
  const left = reports.flatMap(({ path, left }) =>
    left.map(({ line, reason }) => `${shown(path)}:${line}  ${reason}`),
  )
  const sections = [
    section('Left as it is, and working:', left, Infinity),
    unfollowedSection(app),
    section(
      'These were in lazy chunks, and the list of adapters loads them at the start:',
      pulledModules(app, analysis).map(shown),
      Infinity,
    ),
    section(
      `Free of the store${isWritten ? ' now' : ' afterwards'}, with all that they import:`,
      freeFiles(app, analysis, plan).map(shown),
      SHOWN,
    ),
    reports.length === 0
      ? 'No connected file was found.'
      : `${count(reports.length, 'connected file')}: ${having('converted')} converted, ${having('partly')} partly, ${having('left')} left.`,
    changes.length === 0
      ? 'There is nothing to change.'
      : `${isWritten ? 'Changed' : 'Would change'} ${count(changes.length, 'file')}${plan.portCount > 0 ? `, with ${count(plan.portCount, 'port')} in ${shown(app.out)}` : ''}.`,
    changes.length > 0 && `Next: ${nextStep(app, analysis, isWritten)}`,
  ]
  console.log(sections.filter(Boolean).join('\n'))
}

const unfollowedSection = (app: App): string =>
  section(
    'These imports lead nowhere, so what is behind them was not seen. Install them, or list their alias under `paths` in tsconfig.json or jsconfig.json:',
    unfollowedImports(app),
    SHOWN,
  )

function section(title: string, lines: readonly string[], most: number): string {
  const more = lines.length > most ? [`and ${lines.length - most} more`] : []
  return lines.length > 0 ? `${[title, ...lines.slice(0, most), ...more].join('\n  ')}\n` : ''
}

function nextStep(app: App, { providerFiles }: Analysis, isWritten: boolean): string {
  if (!isWritten) return 'run this again with --write.'
  const steps = [
    !app.hasLibrary && 'install stateport',
    providerFiles.length === 0 &&
      "put <PortProvider adapters={reduxAdapters}> inside react-redux's <Provider>, which was not found",
    'run your linter with its fixes on, and your tests',
    app.wantsRecorder
      ? 'start the app, record it, and put the download beside the file with <PortRecorder>; take that out before you ship'
      : 'add --recorder to record the app, for a story or a test with no store',
  ]
  return `${steps.filter(Boolean).join('; ')}.`
}
