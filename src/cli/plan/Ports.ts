import { ts } from 'ts-morph'
import { capitalise, freeName } from '../analyse/names'
import { CommandError } from '../CommandError'
import type { Member, Ref, Slot } from '../model'
import type { App } from '../project/loadApp'
import { relativeTo } from '../project/paths'
import { quoted, type Style } from '../project/style'
import type { Draft } from './Draft'
import { findValue, generatedPath, openGenerated } from './generated'
import { fileRef, PortDraft } from './PortDraft'

/** Gives every member a port and a name, and lists the ports in `index` and `redux`. */
export class Ports {
  readonly #app: App
  readonly #style: Style
  readonly #byFeature = new Map<string, PortDraft>()
  readonly #placed = new Map<string, { port: PortDraft; name: string }>()

  /** `reserved` are the names of ports that the app has already. */
  constructor(app: App, style: Style, members: readonly Member[], reserved: ReadonlySet<string>) {
    this.#app = app
    this.#style = style
    const fullest = new Map<string, Member>()
    for (const member of members) {
      const known = fullest.get(member.key)
      if (!known || (member.detail ?? 0) > (known.detail ?? 0)) fullest.set(member.key, member)
    }
    for (const member of fullest.values()) {
      const port = this.#portOf(member.feature, reserved)
      this.#placed.set(member.key, { port, name: port.add(member) })
    }
  }

  get all(): PortDraft[] {
    return [...this.#byFeature.values()]
  }

  /** What a slot stands for in a file. */
  fill(draft: Draft, slot: Slot): string {
    if (slot.type === 'ownSelector') return ''
    if (slot.type === 'adapters')
      return draft.importLast(fileRef(generatedPath(this.#app, 'redux'), 'reduxAdapters'))
    if (slot.type === 'ports')
      return draft.import(fileRef(generatedPath(this.#app, 'index'), 'ports'))
    const { port, name } = this.#placed.get(slot.member.key)!
    if (slot.type === 'name') return name
    if (slot.type === 'quotedName') return quoted(name, draft.style)
    if (slot.type === 'binding') return slot.local === name ? name : `${name}: ${slot.local}`
    const hook = port.hook(slot.type === 'hook' ? `use${capitalise(name)}` : slot.type)
    const isQualified = hook.name.startsWith(`use${capitalise(port.name)}`)
    return draft.import(
      hook,
      isQualified ? `${hook.name}FromPort` : `use${capitalise(port.name)}${hook.name.slice(3)}`,
    )
  }

  /** Every generated file. Call it once, after the last `fill`. */
  finish(): Draft[] {
    if (this.#byFeature.size === 0) return []
    const ports = this.all.sort((a, b) => (a.name < b.name ? -1 : 1))
    return [
      ...ports.flatMap((port) => port.finish()),
      this.#list(
        'index',
        'ports',
        '{}',
        ports.map(({ name, portRef }) => [`${name}: `, portRef]),
      ),
      this.#list(
        'redux',
        'reduxAdapters',
        '[]',
        ports.map(({ adapterRef }) => ['', adapterRef]),
      ),
    ]
  }

  #portOf(feature: string, reserved: ReadonlySet<string>): PortDraft {
    let port = this.#byFeature.get(feature)
    if (port) return port
    // Some file systems take two names that differ in case for one.
    const used = ['index', 'redux', ...this.all.map(({ name }) => name.toLowerCase())]
    freeName([feature, `${feature}State`], (name) => {
      const isTaken = reserved.has(name) || used.includes(name.toLowerCase())
      port = isTaken ? undefined : PortDraft.open(this.#app, name, this.#style)
      return !port
    })
    this.#byFeature.set(feature, port!)
    return port!
  }

  #list(
    name: string,
    variable: string,
    empty: string,
    entries: [prefix: string, value: Ref][],
  ): Draft {
    const app = this.#app
    const draft = openGenerated(
      app,
      name,
      this.#style,
      `export const ${variable} = ${empty}${this.#style.semicolon}`,
    )
    const list = draft && findValue(draft.file, variable)
    const elements =
      list &&
      (ts.isObjectLiteralExpression(list)
        ? list.properties
        : ts.isArrayLiteralExpression(list)
          ? list.elements
          : undefined)
    if (!elements) {
      throw new CommandError(
        `${relativeTo(app.root, generatedPath(app, name))} is not a file that this command wrote, with its list \`${variable}\`. ` +
          'It is left alone, and nothing has changed. Pass --out with another folder.',
      )
    }
    // One that the file imports but does not list was taken out, or moved, by hand.
    const missing = entries.filter(([, value]) => !draft.has(value))
    draft.append(
      list,
      elements,
      missing.map(([prefix, value]) => prefix + draft.import(value)),
    )
    return draft
  }
}
