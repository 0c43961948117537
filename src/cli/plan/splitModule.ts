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
import { quoted, styleOf, wholeLines } from '../project/style'
import { Draft } from './Draft'
import { fileRef } from './PortDraft'
import { isExported, statementOf, type StoreModule } from './StoreModule'
import { tidy } from './tidy'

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
  const { fileName: home, text } = module.file
  const path = sharedPathOf(home)!
  const style = styleOf(text)
  const moved = module.file.statements.filter((statement) => statements.has(statement))
  const movedNames = new Set(moved.flatMap(declaredBy).map((name) => name.text))

  const staying = module.file.statements.filter((statement) => !statements.has(statement))
  const stillUsed = staying
    .flatMap((statement) => module.referencesIn(statement))
    .filter((use) => movedNames.has(use.text))
  const rest = new Draft(home, text, style, graph)
  for (const use of stillUsed) {
    const isType = isInType(use) || module.declarationsOf(use.text).every(isTypeName)
    rest.importAs({ ...fileRef(path, use.text), isType })
  }
  for (const statement of moved) {
    const { start, end } = wholeLines(text, startWithComments(statement), endOf(statement))
    rest.edit(start, end, '')
  }
  const exported = moved.filter(isExported).flatMap(declaredBy)
  const from = quoted(graph.specifierOf(path, home), style)
  const reExports = [false, true].flatMap((isType) => {
    const names = exported
      .map((name) => name.text)
      .filter((name) => module.declarationsOf(name).every(isTypeName) === isType)
    const list = [...new Set(names)].sort((a, b) => a.localeCompare(b, 'en')).join(', ')
    return list ? `export ${isType ? 'type ' : ''}{ ${list} } from ${from}${style.semicolon}` : []
  })
  const ending = style.newline + reExports.join(style.newline) + style.newline
  const remaining = rest.toText().trimEnd() + style.newline + (reExports[0] ? ending : '')

  const header = `// ${MARK}: what ${basename(home)} shares with code that does not load the store.${style.newline}`
  const earlier = existsSync(path) ? readText(path)!.replace(BOM, '') : header
  const shared = new Draft(path, earlier, style, graph)
  for (const use of moved.flatMap((statement) => module.referencesIn(statement))) {
    const ref = movedNames.has(use.text) ? undefined : refOf(module, use)
    const isOwn =
      ref && 'specifier' in ref.from && graph.resolve(ref.from.specifier!, home) === path
    if (ref && !isOwn) shared.importAs(ref)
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
  return new Map([
    [home, tidy(home, text, remaining).text],
    [path, shared.toText() + bodies.join('')],
  ])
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
