import { ts } from 'ts-morph'
import { capitalise, freeName, isVague } from '../analyse/names'
import { bare, keyOf, valueOf } from '../analyse/syntax'
import { packageRef, type Member, type Ref } from '../model'
import type { App } from '../project/loadApp'
import { quoted, type Style } from '../project/style'
import type { Draft } from './Draft'
import { findCall, openGenerated } from './generated'

const optionOf = { lookup: 'lookups', query: 'queries', action: 'actions' } as const
const endingOf = { lookup: 'Value', query: 'Query', action: 'Action' } as const

interface Parts {
  port: Draft
  adapter: Draft
  portVariable: string
  adapterVariable: string
  shape: ts.ObjectLiteralExpression
  hooks: ts.ObjectBindingPattern
  options: ts.ObjectLiteralExpression
}

/** A port's file and its adapter's, new or from an earlier run, and what is being added to them. */
export class PortDraft {
  /** The key of the member behind each name that was added, or behind its exported selector. */
  readonly keys = new Map<string, string>()
  readonly #parts: Parts
  readonly #memberNames: Set<string>
  /** The exported name of each hook, by its name in `createHooks`. */
  readonly #hooks: Map<string, string>
  readonly #added = {
    shape: [] as string[],
    hooks: [] as string[],
    lookups: [] as string[],
    queries: [] as string[],
    actions: [] as string[],
  }

  private constructor(
    readonly name: string,
    parts: Parts,
  ) {
    this.#parts = parts
    const fields = parts.shape.properties.map((property) => capitalise(keyOf(property) ?? ''))
    // Names that differ only in their first letter would share a hook.
    this.#memberNames = new Set([...fields, 'Action', 'Actions'])
    this.#hooks = new Map(
      parts.hooks.elements.map((element) => [keyOf(element) ?? '', element.name.getText()]),
    )
  }

  /** Undefined when its files are not generated ones, or have been edited past recognition. */
  static open(app: App, name: string, style: Style): PortDraft | undefined {
    const end = style.semicolon
    const port = openGenerated(
      app,
      name,
      style,
      `export const ${name}Port = definePort(${quoted(name, style)}, {})${end}\n\nexport const {} = createHooks(${name}Port)${end}`,
    )
    const adapter = openGenerated(
      app,
      `${name}.redux`,
      style,
      `export const redux${capitalise(name)} = fromRedux(${name}Port, {})${end}`,
    )
    if (!port || !adapter) return undefined
    const [defined, hooked, adapted] = [
      findCall(port.file, 'definePort'),
      findCall(port.file, 'createHooks'),
      findCall(adapter.file, 'fromRedux'),
    ]
    const [shape, options] = [defined, adapted].map((found) => asLiteral(found?.call.arguments[1]))
    if (
      !shape ||
      !options ||
      !hooked ||
      !ts.isObjectBindingPattern(hooked.name) ||
      defined!.call.typeArguments
    )
      return undefined
    const isOpen = (key: string): boolean =>
      !propertyOf(options, key) || !!asLiteral(propertyOf(options, key))
    if (!Object.values(optionOf).every(isOpen)) return undefined
    const portVariable = defined!.name.getText()
    const needs = [
      [port, packageRef('stateport', 'createHooks')],
      [port, packageRef('stateport', 'definePort')],
      [adapter, packageRef('stateport/redux', 'fromRedux')],
      [adapter, fileRef(port.path, portVariable)],
    ] as const
    for (const [draft, ref] of needs) if (!draft.has(ref)) draft.importAs(ref)
    return new PortDraft(name, {
      port,
      adapter,
      portVariable,
      adapterVariable: adapted!.name.getText(),
      shape,
      hooks: hooked.name,
      options,
    })
  }

  get portRef(): Ref {
    return fileRef(this.#parts.port.path, this.#parts.portVariable)
  }

  get adapterRef(): Ref {
    return fileRef(this.#parts.adapter.path, this.#parts.adapterVariable)
  }

  /** Gives the member's name. One that an earlier run wrote in the same words is used again. */
  add(member: Member): string {
    const { port, adapter, options, shape } = this.#parts
    const isOwn = member.signature?.some(
      (part) => typeof part !== 'string' && part.type === 'ownSelector',
    )
    const name = freeName(this.#wishesOf(member), (wish) => this.#memberNames.has(capitalise(wish)))
    const ownSelector = isOwn
      ? adapter.declare([`${member.isFactory ? 'makeSelect' : 'select'}${capitalise(name)}`])
      : ''

    const code = adapter.render(member.implementation, () => '')
    const given = ownSelector || code
    const implementation = member.isFactory
      ? `${adapter.import(packageRef('stateport/redux', 'selectorFactory'))}(${given})`
      : given
    const signature =
      member.signature &&
      port.render(member.signature, () =>
        port.import({ ...fileRef(adapter.path, ownSelector), isType: true }),
      )
    const marker = `${port.import(packageRef('stateport', member.kind))}${signature ? `<${signature}>` : ''}(${port.render(member.options ?? [], () => '')})`

    const earlier = asLiteral(propertyOf(options, optionOf[member.kind]))?.properties.find(
      (property) =>
        isSame(valueOf(property), implementation) &&
        isSame(propertyOf(shape, keyOf(property) ?? ''), marker),
    )
    if (earlier) return keyOf(earlier)!

    this.#memberNames.add(capitalise(name))
    this.keys.set(name, member.key).set(ownSelector, member.key)
    this.#added.shape.push(`${name}: ${marker}`)
    this.#added[optionOf[member.kind]].push(`${name}: ${implementation}`)
    if (ownSelector) {
      const at = ts.findAncestor(options, ts.isVariableStatement)!.getStart()
      adapter.edit(at, at, `export const ${ownSelector} = ${code}${adapter.style.semicolon}\n\n`)
    }
    return name
  }

  /** A vague name gains the port's, and one that is taken says what kind of member it is. */
  #wishesOf({ names, kind }: Member): string[] {
    const wishes = names
      .filter(Boolean)
      .map((wish) => (kind !== 'action' && isVague(wish) ? this.name + capitalise(wish) : wish))
    return [...wishes, ...wishes.slice(0, 1).map((wish) => wish + endingOf[kind])]
  }

  /** A hook, by its name in `createHooks`. The two for actions are exported with the port's name in theirs. */
  hook(key: string): Ref {
    const { port } = this.#parts
    if (!this.#hooks.has(key)) {
      const qualified = `use${capitalise(this.name)}${key.slice(3)}`
      const exported = port.declare(/^useActions?$/.test(key) ? [qualified] : [key, qualified])
      this.#hooks.set(key, exported)
      this.#added.hooks.push(exported === key ? key : `${key}: ${exported}`)
    }
    return fileRef(port.path, this.#hooks.get(key)!)
  }

  /** The drafts, with everything added. Call it once. */
  finish(): Draft[] {
    const { port, adapter, shape, hooks, options } = this.#parts
    const added = this.#added
    port.append(shape, shape.properties, added.shape)
    port.append(hooks, hooks.elements, added.hooks)
    const fresh = Object.values(optionOf).flatMap((option) => {
      const list = asLiteral(propertyOf(options, option))
      if (list) adapter.append(list, list.properties, added[option])
      return list || added[option].length === 0
        ? []
        : [`${option}: ${adapter.objectOf(added[option])}`]
    })
    adapter.append(options, options.properties, fresh)
    return [port, adapter]
  }
}

export const fileRef = (path: string, name: string): Ref => ({
  type: 'ref',
  from: { path },
  imported: name,
  name,
  isType: false,
})

function asLiteral(node: ts.Node | undefined): ts.ObjectLiteralExpression | undefined {
  const inner = node && ts.isExpression(node) ? bare(node) : undefined
  return inner && ts.isObjectLiteralExpression(inner) ? inner : undefined
}

function propertyOf(literal: ts.ObjectLiteralExpression, key: string): ts.Node | undefined {
  const property = literal.properties.find((candidate) => keyOf(candidate) === key)
  return property && valueOf(property)
}

/** Whether two pieces of code differ only as a formatter would make them. */
function isSame(node: ts.Node | undefined, text: string): boolean {
  const plain = (code: string): string =>
    code.replace(
      /(['"`])((?:\\.|(?!\1).)*)\1|\s+|;|,(?=\s*[)\]}>])/gs,
      (_, quote?: string, content?: string) =>
        quote ? `${quote === '`' ? quote : '"'}${content}"` : '',
    )
  return !!node && plain(node.getText()) === plain(text)
}
