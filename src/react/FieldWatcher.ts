import type { RunningInstance } from '../core/source'
import type { Values } from '../utils/values'

/** One member of a port, and the components that read it. */
export interface WatchedField {
  /** Its name, as a list. */
  readonly names: readonly [string]
  readonly listeners: Set<() => void>
  /** Counts its changes. */
  version: number
  /** The version that the listeners have heard of. A store that batches lets it fall behind. */
  announced: number
}

/** Subscribes to an instance once for all components, and wakes the readers of what changed. */
export class FieldWatcher {
  /** What the server rendered. A boundary that hydrates late must still see it. */
  serverMembers: Values
  /** Every member that a component has read. */
  readonly fields = new Map<string, WatchedField>()
  #state: Values
  #members: Values
  /** True while listeners are told. Thousands then ask for the members, which were just pulled. */
  #isCurrent = false
  #users = 0
  #unsubscribe: (() => void) | undefined

  constructor(readonly instance: RunningInstance) {
    this.#state = instance.getState()
    this.#members = this.membersOf(this.#state)
    this.serverMembers = this.#members
  }

  /** Fields, derived fields and actions together, as `usePort` gives them. */
  membersOf(state: Values): Values {
    return { ...state, ...this.instance.actions }
  }

  /** The current members. It also brings each field's version up to date. */
  getMembers(): Values {
    if (this.#isCurrent) return this.#members
    const state = this.instance.getState()
    if (state !== this.#state) this.#take(state)
    return this.#members
  }

  /** Only a server or a hydrating render may call it: elsewhere, that state may not be readable. */
  readServerState(): void {
    this.instance.reads?.readServerState()
    const fields = this.instance.source.getServerFields?.()
    if (fields) this.serverMembers = this.membersOf(this.instance.stateOf(fields))
  }

  field(name: string): WatchedField {
    let field = this.fields.get(name)
    if (!field) {
      field = { names: [name], listeners: new Set(), version: 0, announced: 0 }
      this.fields.set(name, field)
    }
    return field
  }

  /** The instance is followed from the first `retain` to the last `release`. */
  retain(): void {
    if (this.#users === 0) this.#unsubscribe = this.instance.onChange(() => this.#wake())
    this.#users++
  }

  release(): void {
    this.#users--
    if (this.#users === 0) this.#unsubscribe?.()
  }

  #take(state: Values): void {
    for (const [name, field] of this.fields) {
      if (!Object.is(this.#state[name], state[name])) field.version++
    }
    this.#state = state
    this.#members = this.membersOf(state)
  }

  #wake(): void {
    this.#isCurrent = false
    try {
      this.getMembers()
      this.#isCurrent = true
    } catch {
      // Every reader renders again, and meets the error only if new props have not mended it.
      for (const field of this.fields.values()) field.version++
    }
    try {
      this.fields.forEach(announce)
    } finally {
      this.#isCurrent = false
    }
  }
}

function announce(field: WatchedField): void {
  if (field.announced === field.version) return
  field.announced = field.version
  for (const listener of field.listeners) listener()
}

const watchers = new WeakMap<RunningInstance, FieldWatcher>()

export function watcherOf(instance: RunningInstance): FieldWatcher {
  const watcher = watchers.get(instance) ?? new FieldWatcher(instance)
  watchers.set(instance, watcher)
  return watcher
}
