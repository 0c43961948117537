import { existsSync, statSync } from 'node:fs'
import { dirname } from 'node:path'
import { fileURLToPath } from 'node:url'
import { Project, ts } from 'ts-morph'
import { CommandError } from '../CommandError'
import type { Options } from '../options'
import { configOf, findConfig, readConfigs } from './configs'
import { atRunTime, ModuleGraph } from './ModuleGraph'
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
  /** Whether its own providers get a `<PortRecorder>`. */
  wantsRecorder: boolean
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
  if (root.split('/').includes('node_modules'))
    throw new CommandError(`${root} is in node_modules, where nothing is converted.`, 2)
  const stray = given.find((path) => !isOwn(root, path))
  if (stray)
    throw new CommandError(`${stray} is not one of the files of the project in ${root}.`, 2)
  const out = normalise(options.out ?? `${root}/src/ports`)
  if (!isOwn(root, out) || (existsSync(out) && !statSync(out).isDirectory())) {
    throw new CommandError(
      `--out must be a folder of the project in ${root}, outside node_modules.`,
      2,
    )
  }

  const configs = configPath ? readConfigs(configPath) : []
  const own = compilerOptionsOf(configOf(given, configs))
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
  return {
    root,
    out,
    given,
    isTypeScript: needsTypes(graph, given, out),
    hasLibrary,
    wantsRecorder: options.recorder,
    project,
    graph,
  }
}

/** An app that is partly JavaScript gets TypeScript ports once any of its TypeScript is in play. */
function needsTypes(graph: ModuleGraph, given: readonly string[], out: string): boolean {
  if (existsSync(`${out}/redux.ts`)) return true
  // Such as `vite.config.ts`, which a JavaScript app may have too.
  const isOfApp = (path: string): boolean => isSource(path) && !/\.config\.\w+$/.test(path)
  return [...graph.reach(given, atRunTime)].filter(isOfApp).some(isTypeScript)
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
