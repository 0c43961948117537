import { ts } from 'ts-morph'
import { capitalise, featureOf, freeName } from '../analyse/names'
import { importOf } from '../analyse/Symbols'
import { descendants, isDeclared, isReference } from '../analyse/syntax'
import type { Code, Ref, Slot } from '../model'
import { isRelative, type ModuleGraph } from '../project/ModuleGraph'
import { indentAt, lineStart, quoted, type Style } from '../project/style'
import { applyEdits, type TextEdit } from './applyEdits'

interface Binding {
  specifier: string
  imported: string
  local: string
  isType: boolean
}

export const parse = (path: string, text: string): ts.SourceFile =>
  ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true)

/** A file that is being edited. It imports what the added code needs, under names that are free. */
export class Draft {
  readonly file: ts.SourceFile
  readonly #graph: ModuleGraph
  readonly #edits: TextEdit[] = []
  readonly #taken: Set<string>
  /** By module and name. */
  readonly #bindings = new Map<string, Binding>()
  readonly #added: Binding[] = []
  /** Modules that must be loaded after all the others, so the app's own load as they did. */
  readonly #last = new Set<string>()

  constructor(
    readonly path: string,
    text: string,
    readonly style: Style,
    graph: ModuleGraph,
  ) {
    this.file = parse(path, text)
    this.#graph = graph
    const names = descendants(this.file, ts.isIdentifier).filter(
      (node) => isReference(node) || isDeclared(node),
    )
    this.#taken = new Set(names.map(({ text }) => text))
    for (const name of names) {
      const imported = ts.findAncestor(name, ts.isImportDeclaration) && importOf(name.parent)
      if (!imported) continue
      const { specifier } = imported
      const binding = {
        specifier,
        imported: imported.name,
        local: name.text,
        isType: ts.isTypeOnlyImportDeclaration(name.parent),
      }
      const target = graph.resolve(specifier, path)
      for (const module of [specifier, target])
        this.#bindings.set(`${module} ${imported.name}`, binding)
    }
  }

  /** Takes a name for a new declaration. */
  declare(wishes: readonly string[]): string {
    // An import named like a global would hide it from other code in the file.
    const name = freeName(wishes, (wish) => this.#taken.has(wish) || wish in globalThis)
    this.#taken.add(name)
    return name
  }

  /** The name that something is known by here. `otherName` is for when its own is taken. */
  import({ from, imported, name, isType }: Ref, otherName = withOrigin(name, from)): string {
    const key = keyOf(from, imported)
    const known = this.#bindings.get(key)
    if (known && this.#added.includes(known)) known.isType &&= isType
    if (known && (isType || !known.isType)) return known.local
    const binding = {
      specifier: this.#specifierOf(from),
      imported,
      local: this.declare([name, otherName]),
      isType,
    }
    this.#bindings.set(key, binding)
    this.#added.push(binding)
    return binding.local
  }

  has({ from, imported }: Ref): boolean {
    return this.#bindings.has(keyOf(from, imported))
  }

  /** For a name that the code already uses. */
  importAs(ref: Ref): void {
    const known = this.#bindings.get(keyOf(ref.from, ref.imported))
    if (known?.local === ref.name) {
      if (this.#added.includes(known)) known.isType &&= ref.isType
      return
    }
    const { from, imported, name: local, isType } = ref
    const binding = { specifier: this.#specifierOf(from), imported, local, isType }
    this.#taken.add(local)
    this.#bindings.set(keyOf(from, imported), binding)
    this.#added.push(binding)
  }

  importLast(ref: Ref): string {
    this.#last.add(this.#specifierOf(ref.from))
    return this.import(ref)
  }

  render(parts: Code, fill: (slot: Slot) => string): string {
    const texts = parts.map((part) => {
      if (typeof part === 'string') return part
      if (part.type !== 'ref') return fill(part)
      const local = this.import(part, part.name === 'skip' ? 'skipQuery' : undefined)
      return part.isShorthand && local !== part.name ? `${part.name}: ${local}` : local
    })
    return texts.join('')
  }

  edit(start: number, end: number, text: string): void {
    this.#edits.push({ start, end, text: text.replace(/\r?\n/g, this.style.newline) })
  }

  /** Adds entries to the end of an object, an array or a pattern, one on each line. */
  append(holder: ts.Node, list: ts.NodeArray<ts.Node>, entries: readonly string[]): void {
    if (entries.length === 0) return
    const { text } = this.file
    const outer = indentAt(text, holder.getStart())
    const inner = outer + this.style.indent
    const last = list.at(-1)
    if (last && !list.hasTrailingComma) this.edit(last.end, last.end, ',')
    const lines = entries.map((entry) => `\n${inner}${shift(entry, inner)},`).join('')
    // After any comment on the last entry's line.
    const contentEnd = text.slice(0, holder.end - 1).trimEnd().length
    this.edit(contentEnd, holder.end - 1, `${lines}\n${outer}`)
  }

  objectOf(entries: readonly string[]): string {
    const { indent } = this.style
    return `{${entries.map((entry) => `\n${indent}${shift(entry, indent)},`).join('')}\n}`
  }

  toText(): string {
    return applyEdits(this.file.text, [...this.#importEdits(), ...this.#edits])
  }

  #specifierOf(from: Ref['from']): string {
    if (!('path' in from)) return from.specifier
    // An alias that the app wrote works from anywhere, and is how its tests mock the module.
    return from.specifier && !isRelative(from.specifier)
      ? from.specifier
      : this.#graph.specifierOf(from.path, this.path)
  }

  #importEdits(): TextEdit[] {
    const specifiers = [...new Set(this.#added.map(({ specifier }) => specifier))]
    const rank = (specifier: string): number =>
      this.#last.has(specifier) ? 2 : isRelative(specifier) ? 1 : 0
    specifiers.sort((a, b) => rank(a) - rank(b) || (a < b ? -1 : 1))
    return specifiers.flatMap((specifier) => {
      const own = this.#added.filter((binding) => binding.specifier === specifier)
      const isWhole = ({ imported }: Binding): boolean => imported === '*' || imported === 'default'
      const named = own
        .filter((binding) => !isWhole(binding))
        .sort((a, b) => a.imported.localeCompare(b.imported, 'en'))
      const groups = [named.filter(({ isType }) => isType), named.filter(({ isType }) => !isType)]
      return [
        ...own
          .filter(isWhole)
          .map((binding) =>
            this.#newImport(
              binding,
              binding.imported === '*' ? `* as ${binding.local}` : binding.local,
            ),
          ),
        ...groups.filter((group) => group.length > 0).map((group) => this.#namedImport(group)),
      ]
    })
  }

  #namedImport(group: Binding[]): TextEdit {
    const [first] = group as [Binding]
    const names = group
      .map(({ imported, local }) => (imported === local ? local : `${imported} as ${local}`))
      .join(', ')
    const existing = this.#imports().find(
      (node) =>
        specifierIn(node) === first.specifier && node.importClause?.isTypeOnly === first.isType,
    )
    const list = existing?.importClause!.namedBindings
    const last = list && ts.isNamedImports(list) ? list.elements.at(-1) : undefined
    return last
      ? { start: last.end, end: last.end, text: `, ${names}` }
      : this.#newImport(first, `{ ${names} }`)
  }

  #newImport({ specifier, isType }: Binding, clause: string): TextEdit {
    const { style } = this
    const line = `import ${isType ? 'type ' : ''}${clause} from ${quoted(specifier, style)}${style.semicolon}${style.newline}`
    const at = this.#placeFor(specifier)
    const isUnended = at === this.file.text.length && !this.file.text.endsWith('\n')
    return { start: at, end: at, text: isUnended ? style.newline + line : line }
  }

  /** Among its like, by the alphabet. The first import stays first, with the comments on the file. */
  #placeFor(specifier: string): number {
    const { text } = this.file
    const all = this.#imports()
    if (all.length === 0) return text.indexOf('\n') + 1
    const alike = all.filter(
      (node) => node.importClause && isRelative(specifierIn(node)) === isRelative(specifier),
    )
    const before =
      this.#last.has(specifier) || alike.length === 0
        ? all.at(-1)!
        : (alike.findLast((node) => specifierIn(node) < specifier) ?? alike[0]!)
    const next = this.file.statements[this.file.statements.indexOf(before) + 1]
    const lineEnd = text.indexOf('\n', before.end) + 1 || text.length
    return next && lineStart(text, next.getStart()) < lineEnd ? next.getStart() : lineEnd
  }

  #imports(): ts.ImportDeclaration[] {
    return this.file.statements.filter(ts.isImportDeclaration)
  }
}

const keyOf = (from: Ref['from'], imported: string): string =>
  `${'path' in from ? from.path : from.specifier} ${imported}`

/** `liked`, of the comments' slice, gives `likedFromComments`. */
const withOrigin = (name: string, from: Ref['from']): string =>
  `${name}From${capitalise(featureOf('path' in from ? from.path.split('/').slice(-2).join('/') : from.specifier))}`

const specifierIn = (node: ts.ImportDeclaration): string =>
  (node.moduleSpecifier as ts.StringLiteral).text

/** Indents the later lines of some code, except those that begin inside a string. */
function shift(text: string, indent: string): string {
  if (!text.includes('\n')) return text
  const isString = (node: ts.Node): node is ts.Node =>
    ts.isStringLiteralLike(node) || ts.isTemplateLiteralToken(node)
  const wrapped = `({${text}})`
  const strings = descendants(parse('entry.ts', wrapped), isString)
  const isInString = (at: number): boolean =>
    strings.some((node) => node.getStart() < at + 2 && at + 2 < node.end)
  return text.replace(/\n(?!\r?\n)/g, (lineBreak, at: number) =>
    isInString(at) ? lineBreak : lineBreak + indent,
  )
}
