import { existsSync, statSync } from 'node:fs'
import { dirname } from 'node:path'
import { fileURLToPath } from 'node:url'
import { Project, ts } from 'ts-morph'
import { CommandError } from '../CommandError'
import type { Options } from '../options'
import { ModuleGraph } from './ModuleGraph'
import { findUp, isOwn, isSource, isTypeScript, normalise, sourcesIn } from './paths'
import { readRoughly } from './readText'

export interface App {
  /** The folder outside which nothing is written. */
  root: string
  /** The folder of the ports. */
  out: string
  /** The files that the user named. */
  given: string[]
  isTypeScript: boolean
  /** Whether Stateport is installed in it. */
  hasLibrary: boolean
  project: Project
  graph: ModuleGraph
}

export function loadApp(options: Options): App {
  const given = options.paths.flatMap(expand)
  const configPath = findConfig(options, given[0]!)
  const root = dirname(
    findUp(dirname(configPath ?? given[0]!), ['package.json']) ??
      configPath ??
      `${normalise('.')}/.`,
  )
  const stray = given.find((path) => !isOwn(root, path))
  if (stray)
    throw new CommandError(`${stray} is not one of the files of the project in ${root}.`, 2)
  const out = normalise(options.out ?? `${root}/src/ports`)
  if (!isOwn(root, out)) {
    throw new CommandError(
      `--out must be a folder of the project in ${root}, outside node_modules.`,
      2,
    )
  }

  const configs = configPath ? readConfigs(configPath) : []
  const config = configs.find(({ fileNames }) => fileNames.includes(given[0]!)) ?? configs[0]
  const own = compilerOptionsOf(config)
  const hasLibrary = !!ts.resolveModuleName('stateport', `${out}/index.ts`, own, ts.sys)
    .resolvedModule
  const project = new Project({ compilerOptions: hasLibrary ? own : withLibrary(own) })
  // Tests and stories are often outside the configuration, and they provide stores and mock hooks.
  const others = sourcesIn(root).filter((path) => path.startsWith(`${out}/`) || mayMatter(path))
  for (const path of new Set([
    ...configs.flatMap(({ fileNames }) => fileNames),
    ...given,
    ...others,
  ])) {
    project.addSourceFileAtPath(path)
  }
  const graph = new ModuleGraph(root, project.getProgram().compilerObject)
  return { root, out, given, isTypeScript: given.some(isTypeScript), hasLibrary, project, graph }
}

const mayMatter = (path: string): boolean =>
  /react-redux|Provider|[mM]ock|spyOn/.test(readRoughly(path))

function expand(given: string): string[] {
  if (!existsSync(given)) throw new CommandError(`There is no file or folder "${given}".`, 2)
  const path = normalise(given)
  const found = statSync(path).isDirectory() ? sourcesIn(path) : [path].filter(isSource)
  if (found.length === 0) throw new CommandError(`"${given}" holds no JavaScript or TypeScript.`, 2)
  return found
}

function findConfig({ project }: Options, firstFile: string): string | undefined {
  if (project) {
    if (!existsSync(project)) throw new CommandError(`There is no file "${project}".`, 2)
    return normalise(statSync(project).isDirectory() ? `${project}/tsconfig.json` : project)
  }
  // One above the nearest package.json belongs to another project.
  const found = findUp(dirname(firstFile), ['tsconfig.json', 'jsconfig.json', 'package.json'])
  return found?.endsWith('package.json') ? undefined : found
}

/** A configuration, and those that it refers to. */
function readConfigs(path: string, seen = new Set<string>()): ts.ParsedCommandLine[] {
  if (seen.has(path)) return []
  seen.add(path)
  const refuse = ({ messageText }: ts.Diagnostic): never => {
    throw new CommandError(
      `${path} cannot be read: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
    )
  }
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: refuse }
  const { error } = ts.readConfigFile(path, ts.sys.readFile)
  if (error) refuse(error)
  const config = ts.getParsedCommandLineOfConfigFile(path, undefined, host)!
  const referred = (config.projectReferences ?? []).map(ts.resolveProjectReferencePath)
  return [config, ...referred.filter(existsSync).flatMap((other) => readConfigs(other, seen))]
}

const compilerOptionsOf = (config: ts.ParsedCommandLine | undefined): ts.CompilerOptions => ({
  // The compiler that ts-morph brings may have other defaults than the app's.
  strict: false,
  target: ts.ScriptTarget.ESNext,
  jsx: ts.JsxEmit.Preserve,
  ...(!config?.options.module && { module: ts.ModuleKind.Preserve }),
  ...config?.options,
  allowJs: true,
  maxNodeModuleJsDepth: 0,
  skipLibCheck: true,
})

/** Lends the app this copy's types, so that the planned changes can be checked before it is installed. */
function withLibrary(options: ts.CompilerOptions): ts.CompilerOptions {
  const at = (entry: string): string[] => [
    fileURLToPath(new URL(`../../${entry}`, import.meta.url)),
  ]
  return {
    ...options,
    paths: { stateport: at('index'), 'stateport/redux': at('bindings/redux'), ...options.paths },
  }
}
