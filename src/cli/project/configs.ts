import { existsSync, statSync } from 'node:fs'
import { dirname } from 'node:path'
import { ts } from 'ts-morph'
import { CommandError } from '../CommandError'
import type { Options } from '../options'
import { findUp, normalise } from './paths'

/** The compiler's codes for an `extends` that is missing, unreadable or circular. */
const BROKEN_EXTENDS = [5083, 6053, 18000]

/** The one that was named, or the nearest to the first path, or else to the first file below that. */
export function findConfig({ project, paths }: Options, firstFile: string): string | undefined {
  if (project) {
    const isFolder = existsSync(project) && statSync(project).isDirectory()
    const path = isFolder ? `${project}/tsconfig.json` : project
    if (!existsSync(path)) throw new CommandError(`There is no file "${path}".`, 2)
    return normalise(path)
  }
  return nearestConfig(normalise(paths[0]!)) ?? nearestConfig(dirname(firstFile))
}

function nearestConfig(path: string): string | undefined {
  // One above the nearest package.json belongs to another project.
  const found = findUp(path, ['tsconfig.json', 'jsconfig.json', 'package.json'])
  return found?.endsWith('package.json') ? undefined : found
}

/** A configuration, and those that it refers to. */
export function readConfigs(path: string, seen = new Set<string>()): ts.ParsedCommandLine[] {
  if (seen.has(path)) return []
  seen.add(path)
  const refuse = ({ file, start = 0, messageText }: ts.Diagnostic): never => {
    const place = file ? ` at line ${file.getLineAndCharacterOfPosition(start).line + 1}` : ''
    const problem = ts.flattenDiagnosticMessageText(messageText, ' ')
    throw new CommandError(`${path} cannot be read${place}: ${problem}`)
  }
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: refuse }
  const { error } = ts.readConfigFile(path, ts.sys.readFile)
  if (error) refuse(error)
  const config = ts.getParsedCommandLineOfConfigFile(path, undefined, host)!
  // Without its base it may lack the aliases, and files would pass for unconnected.
  const broken = config.errors.find(({ code }) => BROKEN_EXTENDS.includes(code))
  if (broken) refuse(broken)
  const referred = (config.projectReferences ?? []).map(ts.resolveProjectReferencePath)
  return [config, ...referred.filter(existsSync).flatMap((other) => readConfigs(other, seen))]
}

/** The configuration that covers most of the files: the app's, and not that of its build scripts. */
export function configOf(
  files: readonly string[],
  configs: readonly ts.ParsedCommandLine[],
): ts.ParsedCommandLine | undefined {
  const wanted = new Set(files)
  const shares = configs.map(({ fileNames }) => fileNames.filter((path) => wanted.has(path)).length)
  return configs[shares.indexOf(Math.max(...shares))]
}
