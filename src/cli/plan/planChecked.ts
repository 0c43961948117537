import { ts } from 'ts-morph'
import type { Analysis } from '../analyse/analyse'
import { descendants, isReference } from '../analyse/syntax'
import { CommandError } from '../CommandError'
import type { Progress } from '../output/progress'
import type { App } from '../project/loadApp'
import { isTypeScript, relativeTo } from '../project/paths'
import { plan, type Plan, type Refusals } from './plan'
import { Previews } from './Previews'

interface Fault {
  path: string
  code: number
  message: string
  /** In a generated file, the members or selectors that it is in, or that use the import that it is in. */
  within: string[]
  /** The files that declare its element's component, or else what its statement uses. */
  sources: string[]
}

const MOST_ROUNDS = 6

/** Plans the changes, type-checks them in memory, and leaves whatever would give a new error. */
export function planChecked(app: App, analysis: Analysis, progress: Progress): Plan {
  const refusals: Refusals = new Map()
  let planned = plan(app, analysis, refusals)
  if (!app.isTypeScript) return planned

  const converted = analysis.files.filter(({ conversions }) => conversions.length > 0)
  const exporters = converted.filter(({ conversions }) =>
    conversions.some(({ mayChangeExports }) => mayChangeExports),
  )
  let toCheck = [...pathsOf(converted), ...usersOf(app, pathsOf(exporters))]
  const original = app.project.getProgram().compilerObject
  const previews = new Previews(original)
  let checked = new Map<string, string>()
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const texts = new Map(planned.changes.map(({ path, after }) => [path, after]))
    const written = [...planned.memberKeys.keys(), ...planned.splitKeys.keys()]
    const paths = [...written.filter((path) => texts.get(path) !== checked.get(path)), ...toCheck]
    const errors =
      texts.size > 0 ? newErrors(original, previews.after(planned.changes), paths, progress) : []
    checked = texts
    const before = refusals.size
    const isKept = (path: string): boolean => !refusals.has(path)
    const suspects = {
      converted: pathsOf(converted).filter(isKept),
      exporters: pathsOf(exporters).filter(isKept),
    }
    for (const error of errors) {
      const reason = `Converting it would give a type error in ${relativeTo(app.root, error.path)}: ${error.message} Convert it by hand.`
      for (const key of causesOf(error, planned, suspects, app))
        if (!refusals.has(key)) refusals.set(key, reason)
    }
    if (refusals.size === before) return planned
    planned = plan(app, analysis, refusals)
    // Leaving a site only takes members away, so the files that passed still do.
    toCheck = pathsOf(errors).filter((path) => !path.startsWith(`${app.out}/`))
    if (exporters.length === 0 && pathsOf(errors).every((path) => refusals.has(path)))
      return planned
  }
  throw new CommandError(
    'The ports still have type errors after several tries, so nothing has changed. Try fewer files at a time.',
  )
}

const pathsOf = (files: readonly { path: string }[]): string[] => files.map(({ path }) => path)

/** The files that import these, directly or through barrels. */
function usersOf({ graph, project }: App, paths: readonly string[]): string[] {
  const importersOf = (path: string): string[] => graph.importers.get(path) ?? []
  const users = new Set(paths.flatMap(importersOf))
  for (const user of users) {
    const { statements } = project.getSourceFileOrThrow(user).compilerNode
    if (statements.some(ts.isExportDeclaration))
      importersOf(user).forEach((next) => users.add(next))
  }
  return [...users]
}

/**
 * The keys of the members, or the paths of the files, that an error most likely comes from. If it
 * outlasts them, the next round blames the next most likely.
 */
function causesOf(
  error: Fault,
  { memberKeys, splitKeys }: Plan,
  { converted, exporters }: Record<'converted' | 'exporters', string[]>,
  { graph }: App,
): string[] {
  if (splitKeys.has(error.path)) return [splitKeys.get(error.path)!]
  const members = memberKeys.get(error.path)
  if (members) {
    const own = error.within.flatMap((name) => members.get(name) ?? [])
    return own.length > 0 ? own : [...members.values()]
  }
  const used = exporters.filter((path) => path !== error.path && error.sources.includes(path))
  if (used.length > 0) return used
  if (converted.includes(error.path)) return [error.path]
  const imported = (graph.imports.get(error.path) ?? []).map(({ path }) => path)
  return converted.filter((path) => imported.includes(path))
}

function newErrors(
  original: ts.Program,
  changed: ts.Program,
  paths: string[],
  progress: Progress,
): Fault[] {
  const errors = errorsIn(changed, [...new Set(paths)].filter(isTypeScript), progress)
  const old = errorsIn(original, [...new Set(errors.map(({ path }) => path))], progress)
  // An old error's words may change with the names of types, so they are matched by their codes.
  return errors.filter((error) => {
    const isAlike = ({ path, code }: Fault): boolean => path === error.path && code === error.code
    const exact = old.findIndex((other) => isAlike(other) && other.message === error.message)
    const at = exact < 0 ? old.findIndex(isAlike) : exact
    if (at >= 0) old.splice(at, 1)
    return at < 0
  })
}

function errorsIn(program: ts.Program, paths: readonly string[], progress: Progress): Fault[] {
  return paths.flatMap((path, at) => {
    progress.show('Checking types', at + 1, paths.length)
    const file = program.getSourceFile(path)
    if (!file) return []
    const found = [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
    ]
    return found
      .filter(({ category }) => category === ts.DiagnosticCategory.Error)
      .map((error) => describe(program.getTypeChecker(), file, error))
  })
}

function describe(
  checker: ts.TypeChecker,
  file: ts.SourceFile,
  { start = 0, code, messageText }: ts.Diagnostic,
): Fault {
  const around = descendants(
    file,
    (node): node is ts.Node => node.getStart() <= start && start < node.end,
  )
  const statement = around.findLast(ts.isStatement) ?? file
  const element = around.slice(around.indexOf(statement)).findLast(ts.isJsxOpeningLikeElement)
  const imported = ts.isImportDeclaration(statement)
    ? descendants(statement, ts.isIdentifier).map(({ text }) => text)
    : undefined
  const places = imported
    ? descendants(file, isReference).filter(({ text }) => imported.includes(text))
    : around.slice(-1)
  const message = ts.flattenDiagnosticMessageText(messageText, '\n').split('\n')[0]!
  return {
    path: file.fileName,
    code,
    message: message.length > 160 ? `${message.slice(0, 160)}…` : message,
    within: places.map(entryNameOf),
    sources: sourcesOf(checker, element?.tagName ?? statement),
  }
}

function sourcesOf(checker: ts.TypeChecker, node: ts.Node): string[] {
  return descendants(node, ts.isIdentifier).flatMap((name) => {
    const symbol = checker.getSymbolAtLocation(name)
    const isAlias = symbol && symbol.flags & ts.SymbolFlags.Alias
    const declarations = (isAlias ? checker.getAliasedSymbol(symbol) : symbol)?.declarations ?? []
    return declarations.map((declaration) => declaration.getSourceFile().fileName)
  })
}

/** The name of the port's member, or of the exported selector, that a node is in. */
function entryNameOf(node: ts.Node): string {
  const names: string[] = []
  for (let at = node; !ts.isSourceFile(at); at = at.parent) {
    if (ts.isPropertyAssignment(at) || ts.isVariableDeclaration(at))
      names.unshift(at.name.getText())
  }
  const [variable = '', first = '', second = ''] = names
  if (/^(makeS|s)elect/.test(variable)) return variable
  return ['lookups', 'queries', 'actions'].includes(first) && /^redux/.test(variable)
    ? second
    : first
}
