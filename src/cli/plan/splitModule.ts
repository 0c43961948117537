// Takes statements out of a store's module, into a file beside it. The module still exports them.
import { existsSync } from 'node:fs'
import { basename } from 'node:path'
import { ts } from 'ts-morph'
import { startWithComments } from '../analyse/Hoister'
import { importOf } from '../analyse/Symbols'
import { declaredBy, isInType } from '../analyse/syntax'
import type { Ref } from '../model'
import type { ModuleGraph } from '../project/ModuleGraph'
import { BOM, readText } from '../project/readText'
import { quoted, styleOf, wholeLines, type Style } from '../project/style'
import { Draft } from './Draft'
import { fileRef } from './PortDraft'
import { isExported, statementOf, type StoreModule } from './StoreModule'
import { tidy } from './tidy'

interface Split {
  module: StoreModule
  graph: ModuleGraph
  /** The file beside the module. */
  path: string
  style: Style
  moved: readonly ts.Statement[]
  /** What those statements declare. */
  names: ReadonlySet<string>
  /** The uses of those names that stay behind. */
  stillUsed: readonly ts.Identifier[]
}

const MARK = 'Moved here by `stateport extract`'

/** `cartSlice.ts` gives `cartSlice.shared.ts`. Undefined when something else has that place. */
export function sharedPathOf(home: string): string | undefined {
  const [, stem, ending] = /^(.*)\.([jt]s)x?$/.exec(home) ?? []
  if (!stem) return undefined
  const path = `${stem}.shared.${ending}`
  const isRival = (other: string): boolean =>
    existsSync(other) && !(other === path && readText(path)?.includes(MARK))
  const places = ['', '.ts', '.tsx', '.js', '.jsx'].map((other) => `${stem}.shared${other}`)
  return places.some(isRival) ? undefined : path
}

/** The new texts of the module and of the file beside it. */
export function splitModule(
  module: StoreModule,
  statements: ReadonlySet<ts.Statement>,
  graph: ModuleGraph,
): Map<string, string> {
  const { fileName: home, text, statements: all } = module.file
  const moved = all.filter((statement) => statements.has(statement))
  const names = new Set(moved.flatMap(declaredBy).map((name) => name.text))
  const stillUsed = all
    .filter((statement) => !statements.has(statement))
    .flatMap((statement) => module.referencesIn(statement))
    .filter((use) => names.has(use.text))
  const path = sharedPathOf(home)!
  const split = { module, graph, path, style: styleOf(text), moved, names, stillUsed }
  return new Map([
    [home, tidy(home, text, remainingText(split)).text],
    [path, sharedText(split)],
  ])
}

function remainingText(split: Split): string {
  const { module, graph, path, style, moved, stillUsed } = split
  const { fileName, text } = module.file
  const draft = new Draft(fileName, text, style, graph)
  for (const use of stillUsed) {
    const isType = isInType(use) || module.declarationsOf(use.text).every(isTypeName)
    draft.importAs({ ...fileRef(path, use.text), isType })
  }
  // Neighbours go in one piece, so that one blank line is left for them all.
  const firsts = moved.filter(({ pos }, at) => moved[at - 1]?.end !== pos)
  const lasts = moved.filter(({ end }, at) => moved[at + 1]?.pos !== end)
  firsts.forEach((first, at) => {
    const { start, end } = wholeLines(text, startWithComments(first), endOf(lasts[at]!))
    draft.edit(start, end, '')
  })
  return [draft.toText().trimEnd(), '', ...reExportsOf(split), ''].join(style.newline)
}

function reExportsOf({ module, graph, path, style, moved }: Split): string[] {
  const exported = moved.filter(isExported).flatMap(declaredBy)
  const names = [...new Set(exported.map(({ text }) => text))]
  const from = quoted(graph.specifierOf(path, module.file.fileName), style)
  return [true, false].flatMap((isType) => {
    const list = names
      .filter((name) => module.declarationsOf(name).every(isTypeName) === isType)
      .sort((a, b) => a.localeCompare(b, 'en'))
      .join(', ')
    return list ? `export ${isType ? 'type ' : ''}{ ${list} } from ${from}${style.semicolon}` : []
  })
}

function sharedText({ module, graph, path, style, moved, names, stillUsed }: Split): string {
  const { fileName: home, text } = module.file
  const header = `// ${MARK}: what ${basename(home)} shares with code that does not load the store.${style.newline}`
  const earlier = existsSync(path) ? readText(path)!.replace(BOM, '') : header
  const draft = new Draft(path, earlier, style, graph)
  for (const use of moved.flatMap((statement) => module.referencesIn(statement))) {
    if (names.has(use.text)) continue
    const ref = refOf(module, use)
    const wasMoved = ref.from.specifier && graph.resolve(ref.from.specifier, home) === path
    if (!wasMoved) draft.importAs(ref)
  }
  const bodies = moved.map((statement, at) => {
    const isNeeded = declaredBy(statement).some((name) =>
      stillUsed.some((use) => use.text === name.text),
    )
    const start = startWithComments(statement)
    const isAdjacent =
      moved[at - 1]?.end === statement.pos && !/\n\s*\n/.test(text.slice(statement.pos, start))
    return [
      isAdjacent ? '' : style.newline,
      text.slice(start, statement.getStart()),
      isNeeded && !isExported(statement) ? 'export ' : '',
      text.slice(statement.getStart(), endOf(statement)),
      style.newline,
    ].join('')
  })
  return draft.toText() + bodies.join('')
}

const isTypeName = ({ parent }: ts.Identifier): boolean =>
  ts.isTypeAliasDeclaration(parent) || ts.isInterfaceDeclaration(parent)

/** With any comment on its last line. */
const endOf = (statement: ts.Statement): number =>
  ts.getTrailingCommentRanges(statement.getSourceFile().text, statement.end)?.at(-1)?.end ??
  statement.end

/** How the new file gets a name: as the module imports it, or else as a type from the module. */
function refOf(module: StoreModule, use: ts.Identifier): Ref {
  const [declaration] = module.declarationsOf(use.text) as [ts.Identifier]
  const imported = ts.isImportDeclaration(statementOf(declaration)) && importOf(declaration.parent)
  return {
    type: 'ref',
    from: imported ? { specifier: imported.specifier } : { path: module.file.fileName },
    imported: imported ? imported.name : use.text,
    name: use.text,
    isType: isInType(use) || ts.isTypeOnlyImportDeclaration(declaration.parent),
  }
}
