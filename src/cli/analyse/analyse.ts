import type { ts } from 'ts-morph'
import type { FileAnalysis } from '../model'
import type { Progress } from '../output/progress'
import type { App } from '../project/loadApp'
import { atRunTime } from '../project/ModuleGraph'
import { isOwn, isTestOrStory, relativeTo } from '../project/paths'
import { readRoughly, readText } from '../project/readText'
import { styleOf } from '../project/style'
import { analyseSites, analyseStoreFunctions } from './analyseFile'
import type { Context } from './Context'
import { faultIn } from './faultIn'
import { Mocks } from './Mocks'
import { ModuleKinds } from './ModuleKinds'
import { Roles } from './Roles'
import { sitesIn, type Site } from './sites'
import { storeImportsOf, storeNamesIn } from './storeImports'
import { Symbols } from './Symbols'
import { bare, descendants, isFn } from './syntax'
import { takesThunks } from './thunks'
import { TypePrinter } from './TypePrinter'

export interface Analysis {
  /** The connected files among those to convert, and every file that provides a store. */
  files: FileAnalysis[]
  /** Stores, slices and selector modules. */
  storeModules: Set<string>
  /** For those that connected files import, the names in each that belong to the store. */
  storeNames: Map<string, Set<string>>
  /** The files with a `<Provider>`. */
  providerFiles: string[]
  /** The names of ports that the app has already. */
  portNames: Set<string>
}

export function analyse(app: App, progress: Progress): Analysis {
  const { graph, root } = app
  const program = app.project.getProgram().compilerObject
  const checker = program.getTypeChecker()
  const symbols = new Symbols(checker, (specifier, from) => {
    const path = graph.resolve(specifier, from)
    return path && isOwn(root, path) ? path : undefined
  })
  const roles = new Roles(symbols)
  const kinds = new ModuleKinds(symbols)
  const all = [...graph.imports.keys()].map((path) => program.getSourceFile(path)!)
  const scope = graph.reach(app.given, atRunTime)
  const isToConvert = ({ fileName }: ts.SourceFile): boolean =>
    scope.has(fileName) && !isTestOrStory(relativeTo(root, fileName))

  const found = all
    .filter((file) => isToConvert(file) || /Provider|\0/.test(file.text))
    .map((file) => ({
      file,
      sites: sitesIn(file, roles).filter(({ role }) => isToConvert(file) || role.is === 'Provider'),
    }))
  const mocks = new Mocks(program, symbols, graph)
  const shared: Omit<Context, 'file' | 'style'> = {
    app,
    checker,
    symbols,
    roles,
    kinds,
    types: new TypePrinter(app, program),
    rootType: app.isTypeScript
      ? rootTypeOf(
          checker,
          found.flatMap(({ sites }) => sites),
        )
      : undefined,
    usesWrappedComponent: all.some(({ text }) => text.includes('.WrappedComponent')),
  }

  const files: FileAnalysis[] = []
  const providerFiles: string[] = []
  const unwrapped: { path: string; line: number }[] = []
  found.forEach(({ file, sites }, at) => {
    progress.show('Analysing', at + 1, found.length)
    const path = file.fileName
    const isText = readText(path) !== undefined
    if (
      sites.length === 0 &&
      (isText || !/redux|useSelector|Dispatch|Selector\(/.test(readRoughly(path)))
    )
      return
    const [providers, others] = [true, false].map((wanted) =>
      sites.filter(({ role }) => (role.is === 'Provider') === wanted),
    ) as [Site[], Site[]]
    const isConnected = others.length > 0 || (sites.length === 0 && isToConvert(file))
    const analysis: FileAnalysis = {
      path,
      text: file.text,
      isConnected,
      conversions: [],
      providers: [],
      left: [],
      storeImports: [],
    }
    const context = { ...shared, file, style: styleOf(file.text) }
    const fault = faultIn(program, file)
    if (fault) analysis.left.push(fault)
    else analyseSites(context, providers, mocks, analysis)
    const provides = providers.length > 0 || (!isText && /<Provider\b/.test(readRoughly(path)))
    if (provides) providerFiles.push(path)
    if (provides && analysis.left[0]) unwrapped.push({ path, line: analysis.left[0].line })
    if (!fault) analyseSites(context, others, mocks, analysis)
    files.push(analysis)
  })

  for (const provider of unwrapped) leaveBelow(app, provider, files)
  // Only now is it known which modules of plain functions hold selectors and creators.
  // An untyped `useDispatch` says nothing, so one typed site speaks for an app that has one store.
  const hasThunks =
    providerFiles.filter((path) => !isTestOrStory(relativeTo(root, path))).length <= 1 &&
    found
      .flatMap(({ sites }) => sites)
      .filter(({ role }) => role.is === 'useDispatch' || role.is === 'useStore')
      .some(({ call }) => call && takesThunks(shared, call))
  const sitesByFile = new Map(found.map(({ file, sites }) => [file, sites]))
  for (const analysis of files) {
    const file = program.getSourceFile(analysis.path)!
    analysis.storeImports = storeImportsOf(shared, file, mocks)
    if (hasThunks && kinds.of(file) !== 'store')
      analyseStoreFunctions(
        { ...shared, file, style: styleOf(file.text) },
        sitesByFile.get(file)!,
        analysis,
      )
  }
  const sources = files.flatMap(({ storeImports }) =>
    storeImports.flatMap(({ source }) => source?.path ?? []),
  )
  const storeNames = new Map(
    [...new Set(sources)]
      .map((path) => program.getSourceFile(path)!)
      .filter((file) => !faultIn(program, file))
      .map((file) => [file.fileName, storeNamesIn(shared, file)]),
  )
  const storeModules = new Set(
    all
      .filter((file) => scope.has(file.fileName) && kinds.of(file) === 'store')
      .map(({ fileName }) => fileName),
  )
  return { files, storeModules, storeNames, providerFiles, portNames: portNamesIn(app, all) }
}

/** A component under a store with no `<PortProvider>` would find no ports. */
function leaveBelow(
  { graph, root }: App,
  { path, line }: { path: string; line: number },
  files: FileAnalysis[],
): void {
  const below = graph.reach([...graph.reachBack([path])], atRunTime)
  const reason = `It may render under the Provider at ${relativeTo(root, path)}:${line}, which can be given no ports. Mend that first.`
  for (const file of files.filter((candidate) => below.has(candidate.path))) {
    file.left.push(...file.conversions.map((conversion) => ({ line: conversion.line, reason })))
    file.conversions = []
  }
}

/** The type that most selectors take. */
function rootTypeOf(checker: ts.TypeChecker, sites: readonly Site[]): ts.Type | undefined {
  const counts = new Map<ts.Type, number>()
  for (const { role, call } of sites
    .filter((site) => site.role.is !== 'useDispatch')
    .slice(0, 200)) {
    const [first] = call?.arguments ?? []
    if (!first || !['useSelector', 'connect', 'connectWrapper'].includes(role.is)) continue
    const selector =
      isFn(bare(first)) || role.is === 'useSelector' ? first : descendants(first, isFn)[0]
    const signature = selector && checker.getTypeAtLocation(selector).getCallSignatures()[0]
    const type = signature?.parameters[0] && signature.getTypeParameterAtPosition(0)
    if (type && type.getProperties().length > 0) counts.set(type, (counts.get(type) ?? 0) + 1)
  }
  const types = [...counts].sort(([, a], [, b]) => b - a).map(([type]) => type)
  // A selector may ask for only a part of the state. The whole fits them all.
  return (
    types.find((whole) => types.every((part) => checker.isTypeAssignableTo(whole, part))) ??
    types[0]
  )
}

function portNamesIn({ out }: App, files: readonly ts.SourceFile[]): Set<string> {
  const pattern = /definePort\b[^(]*\(\s*['"]([^'"]+)|from ['"]stateport\/(auth|cart|timezone)/g
  const others = files.filter(({ fileName }) => !fileName.startsWith(`${out}/`))
  return new Set(
    others.flatMap(({ text }) =>
      [...text.matchAll(pattern)].map(([, own, ready]) => (own ?? ready)!),
    ),
  )
}
