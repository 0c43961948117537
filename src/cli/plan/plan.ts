import { existsSync } from 'node:fs'
import type { Analysis } from '../analyse/analyse'
import type { Conversion, FileAnalysis, Left, StoreImport } from '../model'
import type { App } from '../project/loadApp'
import { BOM, readText } from '../project/readText'
import { styleOf } from '../project/style'
import { Draft } from './Draft'
import { generatedPath } from './generated'
import { Ports } from './Ports'
import { splitKey, Splits } from './Splits'
import { tidy } from './tidy'

/** The texts have no byte-order mark. */
export interface Change {
  path: string
  /** Undefined for a new file. */
  before: string | undefined
  after: string
}

export interface FileReport {
  path: string
  status: 'converted' | 'partly' | 'left'
  left: Left[]
}

export interface Plan {
  changes: Change[]
  /** Every connected file, and any other that has something left. */
  reports: FileReport[]
  /** For each generated file that gains members, the key of the member behind each name. */
  memberKeys: Map<string, Map<string, string>>
  /** For each file that is split, and each that it is split into, the key to refuse that by. */
  splitKeys: Map<string, string>
  portCount: number
}

/** Why some members, by key, and some files, by path, are not to be converted after all. */
export type Refusals = Map<string, string>

export function plan(app: App, analysis: Analysis, refusals: Refusals): Plan {
  const files = analysis.files.map((file) => withoutRefused(file, refusals))
  const conversions = files.flatMap((file) => file.conversions)
  const style = styleOf(files.find((file) => file.conversions.length > 0)?.text ?? '')
  const ports = new Ports(
    app,
    style,
    conversions.flatMap(({ members }) => members),
    analysis.portNames,
  )
  const hasPorts =
    ports.all.length > 0 || !!readIfThere(generatedPath(app, 'redux'))?.includes('reduxAdapters')

  const drafts = new Map<string, Draft>()
  function draftOf(path: string): Draft {
    const text = drafts.has(path) ? '' : app.project.getSourceFileOrThrow(path).getFullText()
    if (!drafts.has(path)) drafts.set(path, new Draft(path, text, styleOf(text), app.graph))
    return drafts.get(path)!
  }
  for (const file of files) {
    for (const { start, end, code } of [
      ...file.conversions,
      ...(hasPorts ? file.providers : []),
    ].flatMap(({ edits }) => edits)) {
      const draft = draftOf(file.path)
      draft.edit(
        start,
        end,
        draft.render(code, (slot) => ports.fill(draft, slot)),
      )
    }
  }
  const exports = new Map(
    conversions
      .flatMap((conversion) => conversion.exports ?? [])
      .map((place) => [`${place.path} ${place.at}`, place]),
  )
  for (const { path, at } of exports.values()) draftOf(path).edit(at, at, 'export ')

  const tidied = new Map(
    [...drafts].map(([path, draft]) => [path, tidy(path, draft.file.text, draft.toText())]),
  )
  const texts = new Map([...tidied].map(([path, { text }]) => [path, text]))
  const splittable = [...analysis.storeNames].filter(([path]) => !refusals.has(splitKey(path)))
  const splits = new Splits(app, texts, new Map(splittable))
  const reports = files
    .filter(({ isConnected, left }) => isConnected || left.length > 0)
    .map((file) => {
      const imports = file.storeImports.filter(({ name }) =>
        tidied.get(file.path)?.values.has(name),
      )
      const isLastStep = file.left.length === 0 && imports.length > 0
      return reportOn(file, isLastStep && splits.free(file.path, imports) ? [] : imports)
    })
  const splitKeys = splits.finish()
  const changes = [
    ...ports.finish().map((draft) => ({
      path: draft.path,
      before: readIfThere(draft.path),
      after: draft.toText(),
    })),
    ...[...texts].map(([path, after]) => ({
      path,
      before: app.project.getSourceFile(path)?.getFullText() ?? readIfThere(path),
      after,
    })),
  ]
  return {
    changes: changes.filter(({ before, after }) => before !== after),
    reports,
    splitKeys,
    memberKeys: new Map(
      ports.all.flatMap(({ portRef, adapterRef, keys }) =>
        [portRef, adapterRef].map(({ from }) => [(from as { path: string }).path, keys]),
      ),
    ),
    portCount: ports.all.length,
  }
}

const readIfThere = (path: string): string | undefined =>
  existsSync(path) ? readText(path)?.replace(BOM, '') : undefined

function withoutRefused(file: FileAnalysis, refusals: Refusals): FileAnalysis {
  const reasonFor = ({ members }: Conversion): string | undefined =>
    [...members.map(({ key }) => key), file.path].map((key) => refusals.get(key)).find(Boolean)
  const refused = file.conversions.filter(reasonFor)
  return {
    ...file,
    conversions: file.conversions.filter((conversion) => !refused.includes(conversion)),
    left: [
      ...file.left,
      ...refused.map((conversion) => ({ line: conversion.line, reason: reasonFor(conversion)! })),
    ],
  }
}

/** `storeImports` are those that the file still uses at run time. */
function reportOn(
  { path, conversions, left: sites }: FileAnalysis,
  storeImports: readonly StoreImport[],
): FileReport {
  const imports = storeImports.map(({ name, line, module }) => ({
    line,
    reason: `It still imports \`${name}\` from ${module}, which brings the store along. Move that to a module of its own, or put it behind a port.`,
  }))
  const left = sites.length > 0 ? [...sites].sort((a, b) => a.line - b.line) : imports
  return {
    path,
    left,
    status: left.length === 0 ? 'converted' : conversions.length > 0 ? 'partly' : 'left',
  }
}
