import type { RunningInstance } from '../core/source'
import { anyDiffer } from '../utils/equality'
import { fromKeys, isThenable, pick, type Values } from '../utils/values'
import { isSame, type IsSame } from './compare'
import { Copies } from './Copies'
import { encode, isNewer, openEnvelope, parseEnvelope, type Envelope } from './format'
import { isCollection, isRecord } from './kinds'
import type { Import, Importer } from './legacyReader'
import { PersistedFields, type LoadFault } from './PersistedFields'
import { Refusal } from './Refusal'
import type { Reporter } from './Reporter'
import { reportLosses } from './reportLosses'
import { salvage } from './salvage'
import type { Steps } from './steps'
import type { StorageAccess } from './StorageAccess'
import type { Settings } from './types'
import type { Unrendered } from './Unrendered'

export interface StoredStateContext {
  instance: RunningInstance
  unrendered: Unrendered
  storage: StorageAccess
  reporter: Reporter
  getSettings: () => Settings
  /** Called when new text has been stored. */
  onWritten: () => void
  /** Called when a copy falls due outside a read, which is what makes it. */
  onCopyDue: () => void
}

/** What one key holds, as far as this tab knows. */
interface Known {
  /** Undefined until the first read, and null when the key is absent. */
  text: string | null | undefined
  /** The fields that the text stands for. A field that differs from these is a local change. */
  base: Values
  /** All that the text holds. What is not a field here is written back as it is. */
  state: Values
  /** Whether this tab wrote the text from `base`, and found only plain JSON data in that. */
  isPlainJson?: boolean
}

/** Reads one key into an instance's fields, and writes their changes to it. */
export class StoredState {
  readonly fields: PersistedFields
  /** Whether anything was found in storage. */
  hasFound = false

  readonly #context: StoredStateContext
  readonly #key: string
  readonly #names: readonly string[]
  readonly #copies: Copies
  #known: Known
  /** A write that is under way, or that failed and may have landed all the same. */
  #unconfirmed: Known | undefined
  /** The values that the last write could not store, so that they cause no further one. */
  #refused = new Map<string, unknown>()
  #isNewer = false
  /** Upgraded or imported state is written even with no change. */
  #mustWrite = false
  #recordImport: (() => Steps) | undefined

  constructor(context: StoredStateContext) {
    const { storageKey, fields } = context.getSettings()
    this.#context = context
    this.#key = storageKey
    this.#names = fields
    this.#copies = new Copies(context.storage, storageKey, context.reporter)
    this.fields = new PersistedFields(context.instance, context.unrendered, {
      names: fields,
      isSame: this.#isSame,
      merge: this.#merge,
      onLoadFault: this.#onLoadFault,
    })
    this.#known = { text: undefined, base: this.fields.get(), state: {} }
  }

  /** A quick test, by identity. `write` decides by content. */
  get mayNeedWrite(): boolean {
    const isOwed = this.#mustWrite || this.#unconfirmed || this.#recordImport
    return Boolean(isOwed) || anyDiffer(this.#names, this.fields.get(), this.#known.base)
  }

  /** The fields of a user who has nothing stored. */
  getBlank(): Values {
    const { getSettings, instance } = this.#context
    return getSettings().reset?.(this.fields.get()) ?? pick(instance.port.defaults, this.#names)
  }

  reset(): void {
    this.#known.base = this.getBlank()
    this.fields.set(this.#known.base)
  }

  *read(): Steps {
    const text = yield* this.#context.storage.get(this.#key)
    if (text === this.#unconfirmed?.text) this.#confirmWrite()
    this.#unconfirmed = undefined
    if (text !== this.#known.text) yield* this.#takeText(text)
    yield* this.#copies.make()
  }

  /** Must follow a `read`, with no chance for another tab to write between them. */
  *write(): Steps {
    if (this.#isNewer) return
    const local = this.fields.get()
    const changed = this.#names.filter((field) => this.#mayHaveChanged(field, local[field]))
    if (this.#mustWrite || changed.length > 0) yield* this.#writeFields(local, changed)
    // From here on, identity is enough to see that nothing has changed.
    else this.#known.base = this.#baseAfterWriting(local)
    if (this.#recordImport) yield* this.#recordImport()
    this.#recordImport = undefined
  }

  #mayHaveChanged(field: string, value: unknown): boolean {
    const { base, isPlainJson } = this.#known
    if (this.#wasRefused(field, value)) return false
    // A field keeps its identity while its plain data is equal, so that was compared already.
    return isPlainJson ? !Object.is(value, base[field]) : !this.#isSame(value, base[field])
  }

  #wasRefused(field: string, value: unknown): boolean {
    return this.#refused.has(field) && this.#refused.get(field) === value
  }

  /** A field that was refused stays a local change, so that no stored value replaces it. */
  #baseAfterWriting(local: Values): Values {
    return fromKeys(
      this.#names,
      (field) => (this.#wasRefused(field, local[field]) ? this.#known.base : local)[field],
    )
  }

  *#writeFields(local: Values, changed: string[]): Steps {
    const { storage, reporter, getSettings } = this.#context
    const known = this.#known
    const encoded = encode(local, known.state, getSettings())
    const { text, state, refused } = encoded
    this.#refused = new Map([...refused.keys()].map((field) => [field, local[field]]))
    const base = this.#baseAfterWriting(local)
    const isPlainJson = !getSettings().transformer && encoded.losses.length + refused.size === 0
    try {
      if (!this.#mustWrite && changed.every((field) => refused.has(field))) return
      // An upgrade may have turned a stored value into one that cannot be stored.
      const dropped = Object.keys(known.state).filter((field) => !(field in state))
      if (known.text && dropped.length > 0) this.#copies.keepFaulty(known.text, dropped)
      this.#unconfirmed = { text, base, state, isPlainJson }
      yield* this.#copies.make()
      yield* storage.set(this.#key, text)
      this.#confirmWrite()
    } finally {
      yield* reportLosses(encoded, getSettings(), reporter)
    }
  }

  #confirmWrite(): void {
    this.#known = this.#unconfirmed!
    this.#unconfirmed = undefined
    this.#mustWrite = false
    this.#context.onWritten()
  }

  *#takeText(text: string | null): Steps {
    const settings = this.#context.getSettings()
    const isFirstRead = this.#known.text === undefined
    const envelope = text === null ? undefined : parseEnvelope(text)
    const wasRemoved = text === null && !isFirstRead
    // Looking for an import can fail, and then the text must still count as unread.
    const found = envelope || wasRemoved ? undefined : yield* this.#findImport(text)
    this.#known = { ...this.#known, text, isPlainJson: false }
    this.#isNewer = envelope !== undefined && isNewer(envelope, settings)
    this.#mustWrite = false

    if (found) yield* this.#takeImport(found)
    else if (wasRemoved) yield* this.#takeRemoval()
    else if (text === null) return
    else if (envelope) yield* this.#takeEnvelope(text, envelope, isFirstRead)
    else this.#copies.keepUnreadable(text, new Refusal('it is not JSON in a known format'))
  }

  *#takeEnvelope(text: string, envelope: Envelope, isFirstRead: boolean): Steps {
    const { transformer, maxAge = Infinity, version = 0 } = this.#context.getSettings()
    if (this.#isNewer) {
      const origin = envelope.stateport === 2 && !transformer ? ' or one with a `transformer`' : ''
      const problem = `is from a newer release${origin}, so it is left alone`
      this.#context.reporter.report('newer-version', problem)
      return
    }
    if (isFirstRead && Date.now() - envelope.savedAt > maxAge) return
    const wasTaken = yield* this.#take(text, this.#open(envelope))
    this.#mustWrite = wasTaken && envelope.version < version
  }

  *#takeImport({ text, open, record }: Import): Steps {
    if (text === this.#known.text) this.#copies.keepImported(text)
    yield* this.#take(text, open())
    this.#mustWrite = true
    this.#recordImport = record
  }

  *#findImport(text: string | null): Steps<Import | undefined> {
    const { storage, instance, getSettings } = this.#context
    const target = {
      storage,
      key: this.#key,
      portName: instance.port.name,
      fields: this.#names,
      text,
    }
    for (const reader of getSettings().legacy ?? []) {
      const found = yield* (reader as Importer)['~import'](target)
      if (found) return found
    }
    return undefined
  }

  *#open(envelope: Envelope): Steps<unknown> {
    const settings = this.#context.getSettings()
    const state = openEnvelope(envelope, settings)
    if (!(envelope.version < (settings.version ?? 0))) return state
    if (!settings.upgrade) throw new Refusal('it has an older `version`, and there is no `upgrade`')
    return yield settings.upgrade(state, envelope.version)
  }

  /** Loads what is usable of a text's state, and keeps the text if that is not all. */
  *#take(text: string, opening: Steps<unknown>): Steps<boolean> {
    const { instance, getSettings } = this.#context
    try {
      const state = yield* opening
      if (!isRecord(state) || isCollection(state)) throw new Refusal('it gives no fields')
      const { base } = this.#known
      const { fields, faults } = yield* salvage(state, base, instance.port.defaults, getSettings())
      yield* this.#join(fields, state)
      if (faults.length > 0) this.#copies.keepFaulty(text, faults)
      return true
    } catch (error) {
      this.#copies.keepUnreadable(text, error)
      return false
    }
  }

  *#takeRemoval(): Steps {
    this.#recordImport = undefined
    yield* this.#join(pick({ ...this.#known.base, ...this.getBlank() }, this.#names), {})
  }

  /** Joins stored fields with the local changes. */
  *#join(stored: Values, state: Values): Steps {
    // A call that a hook has not rendered yet is a local change too.
    yield* this.#context.unrendered.calls.keys()
    const { base, text } = this.#known
    const local = this.fields.get()
    const merged = this.#merge(base, local, stored)
    if (!this.#isSame(merged, local)) this.fields.set(merged)
    // What a custom `merge` leaves out, it has decided against.
    const isOverruled = (field: string): boolean =>
      !this.#isSame(stored[field], merged[field]) && !this.#isSame(stored[field], base[field])
    if (text && !this.#context.getSettings().merge && this.#names.some(isOverruled)) {
      this.#copies.keepReplaced(text)
    }
    // With no local change nothing is written back, so two tabs never answer each other.
    this.#known = { text, base: this.#isSame(local, base) ? merged : stored, state }
    this.hasFound = true
  }

  readonly #isSame: IsSame = (a, b) => isSame(a, b, this.#context.getSettings().transformer)

  readonly #merge = (base: Values, local: Values, stored: Values): Values => {
    const { merge } = this.#context.getSettings()
    if (!merge) {
      return fromKeys(
        this.#names,
        (field) => (this.#isSame(base[field], local[field]) ? stored : local)[field],
      )
    }
    const merged = merge(base, local, stored)
    if (isThenable(merged)) throw new Refusal('`merge` must not be async')
    return merged
  }

  readonly #onLoadFault = (field: string, fault: LoadFault): void => {
    const { reporter, onCopyDue } = this.#context
    const { text } = this.#known
    const problem = `could not be loaded at ${field}, because the adapter's \`load\` ${fault} it`
    if (fault === 'ignored') {
      if (reporter.isNew(problem))
        reporter.report('cannot-load', `${problem}. Changes to it are not stored`)
    } else if (text) {
      if (fault === 'altered' && reporter.isNew(problem))
        this.#copies.keepReported(text, 'cannot-load', problem)
      else this.#copies.keepReplaced(text)
      onCopyDue()
    }
  }
}
