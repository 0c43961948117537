import jsesc from 'jsesc'
import { isObject, type Values } from '../../utils/values'
import { ErrorCopy, Missing } from '../capture/Copier'
import { kindOfContainer, toRow } from '../../inspect/rows'
import { Changed } from '../containers'
import type { StandIns } from './StandIns'

export interface PrintOptions {
  standIns: StandIns
  /** The copies whose identity counts. */
  metAgain: WeakSet<object>
}

const WIDTH = 80
/** TypeScript gives up on the type of a much longer array of objects, but not on a tuple's. */
const LONGEST_ARRAY = 300
/** These say nothing of what they hold, so a constant is named after the key above. */
const dullKeys = /^(steps|value|data|args|returns|resolves|unwrap|insert|payload|meta|has|arg)$/
/** In the recording's own structure, these hold names of ports and members, or keys. */
const namingKeys = ['port', 'action', 'at']

export const quote = (text: string): string =>
  jsesc(text, { wrap: true, quotes: 'single', minimal: true, isScriptContext: true })
    // Control characters would make it a binary file to Git, and those for direction hide code.
    .replace(/[\p{Cc}\p{Bidi_Control}]/gu, (character) => jsesc(character))

/** Prints copied data as an expression. What it holds more than once becomes a constant. */
export class Printer {
  /** The declarations that must come first. */
  readonly constants: string[] = []
  readonly #root: { steps: object[] }
  readonly #options: PrintOptions
  readonly #uses = new Map<unknown, number>()
  readonly #printed = new Map<unknown, string>()
  readonly #labelCounts = new Map<string, number>()
  readonly #structure: Set<unknown>

  constructor(root: { steps: { callbacks?: object[] }[] }, options: PrintOptions) {
    this.#root = root
    this.#options = options
    this.#structure = new Set(root.steps.flatMap((step) => [step, ...(step.callbacks ?? [])]))
    this.#countUses(root)
  }

  print(): string {
    return this.#value(this.#root, 'value')
  }

  #countUses(value: unknown): void {
    if (!isObject(value) && !(typeof value === 'string' && value.length > WIDTH)) return
    const uses = this.#uses.get(value) ?? 0
    this.#uses.set(value, uses + 1)
    if (uses > 0 || !isObject(value)) return
    const { keys = [], values } = toRow(value)
    for (const part of [...keys, ...values]) this.#countUses(part)
  }

  /** `label` names the constant, if it becomes one. */
  #value(value: unknown, label: string): string {
    const known = this.#printed.get(value)
    if (known !== undefined) return known
    const text = this.#literal(value, label)
    if ((this.#uses.get(value) ?? 0) < 2) return text
    const hasIdentity = isObject(value) && this.#options.metAgain.has(value) && text.length > 2
    const isWorthNaming = text.length > WIDTH || (hasIdentity && !(value instanceof Missing))
    const printed = isWorthNaming ? this.#declare(value, text, label) : text
    this.#printed.set(value, printed)
    return printed
  }

  #declare(value: unknown, text: string, label: string): string {
    const count = (this.#labelCounts.get(label) ?? 0) + 1
    this.#labelCounts.set(label, count)
    const name = `${label}${count}`
    const isLiteral = /^[[{]/.test(text)
    this.constants.push(`const ${name} = ${isLiteral ? `replay.shared(${text})` : text}`)
    return name
  }

  #literal(given: unknown, label: string): string {
    const { standIns } = this.#options
    if (typeof given === 'string') return quote(standIns.forText(given))
    const value = standIns.forValue(given)
    if (Object.is(value, -0)) return '-0'
    if (typeof value === 'bigint') return `BigInt(${quote(String(value))})`
    if (!isObject(value)) return String(value)
    if (value instanceof Date) return `new Date(${value.toJSON() ? quote(value.toJSON()) : 'NaN'})`
    if (value instanceof Missing) return `replay.missing(${quote(value.kind)})`
    if (value instanceof ErrorCopy) return this.#error(value, label)
    if (value instanceof Changed) {
      return `replay.changed(${this.#value(value.base, label)}, ${this.#splices(value, label)})`
    }
    return this.#container(value, label)
  }

  #splices({ splices }: Changed, label: string): string {
    const each = splices.map(({ at, remove, insert }) => {
      const parts = [
        `at: ${at}`,
        remove && `remove: ${remove}`,
        insert && `insert: ${this.#container(insert, label)}`,
      ]
      return enclose(
        '{',
        parts.filter((part) => typeof part === 'string'),
        '}',
      )
    })
    return enclose('[', each, ']')
  }

  #error({ type, parts }: ErrorCopy, label: string): string {
    const { message, ...more } = parts as Values
    const error = `new ${type}(${this.#value(message, 'message')})`
    return Object.keys(more).length > 0
      ? `Object.assign(${error}, ${this.#container(more, label)})`
      : error
  }

  #container(container: object, label: string): string {
    const { keys, values } = toRow(container)
    const kind = kindOfContainer(container)
    if (kind === 'record') {
      // What a step passes or gets back is named after its action.
      const { action } = container as Values
      const inner = this.#structure.has(container) && isLabel(action) ? action : label
      return enclose(
        '{',
        values.map((_, at) => this.#property(container, keys![at] as string, inner)),
        '}',
      )
    }
    const entries = values.map((value, at) => {
      const printed = this.#value(value, label)
      return keys ? enclose('[', [this.#value(keys[at], label), printed], ']') : printed
    })
    const list = enclose('[', entries, ']')
    if (kind === 'map') return `replay.map(${list})`
    if (kind === 'set') return `new Set(replay.shared(${list}))`
    return values.length > LONGEST_ARRAY && values.some(isObject) ? `replay.shared(${list})` : list
  }

  #property(record: object, key: string, label: string): string {
    const value = (record as Values)[key]
    const shown = this.#options.standIns.forKey(key)
    if (this.#structure.has(record) && namingKeys.includes(key)) {
      return `${key}: ${Array.isArray(value) ? enclose('[', value.map(quote), ']') : quote(value as string)}`
    }
    return `${printKey(shown)}: ${this.#value(value, isLabel(shown) ? shown : label)}`
  }
}

const isLabel = (name: unknown): name is string =>
  typeof name === 'string' && /^[a-z]{1,30}$/i.test(name) && !dullKeys.test(name)

function printKey(key: string): string {
  // Written any other way, it would set the prototype.
  if (key === '__proto__') return `[${quote(key)}]`
  return /^[a-z_$][\w$]*$/i.test(key) ? key : quote(key)
}

/** On one line if that is short. Text is escaped, so every line break here is one of layout. */
function enclose(open: string, parts: string[], close: string): string {
  if (parts.length === 0) return open + close
  const isShort = parts.length < WIDTH && parts.join(', ').length < WIDTH
  if (isShort && !parts.some((part) => part.includes('\n'))) {
    const space = open === '{' ? ' ' : ''
    return `${open}${space}${parts.join(', ')}${space}${close}`
  }
  return `${open}\n${parts.map((part) => `  ${part.replaceAll('\n', '\n  ')},\n`).join('')}${close}`
}
