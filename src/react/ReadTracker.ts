import { anyDiffer } from '../utils/equality'
import type { Values } from '../utils/values'
import { catchUp } from '../utils/catchUp'
import type { FieldWatcher } from './FieldWatcher'

/**
 * Learns which members one `usePort` call reads, by giving it a view: a proxy of which this is the
 * handler. So only `get` and `preventExtensions` may have the name of a proxy trap.
 */
export class ReadTracker implements ProxyHandler<Values> {
  /** Read members are never forgotten: memoised children may skip a read and still depend on it. */
  #names: readonly string[] = []
  /** The members as last seen. */
  #members: Values
  /** Whether they are a server's or a preview's, and so must not be brought up to date. */
  #isPinned = false
  /** React's snapshot: a count of changes to what was read. It compares faster than a view would. */
  #changes = 0
  #view: Values | undefined
  /** What a view shows in place of its target, once a member was stale when it was first read. */
  #mended: WeakMap<Values, Values> | undefined
  /** The selector that has run since the last change, if any. */
  #selector: unknown
  #selected: { value: unknown } | undefined
  #listener: (() => void) | undefined

  constructor(readonly watcher: FieldWatcher) {
    this.#members = watcher.serverMembers
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listener = listener
    this.watcher.retain()
    for (const name of this.#names) this.watcher.field(name).listeners.add(listener)
    catchUp(listener)
    return () => {
      this.#listener = undefined
      for (const name of this.#names) this.watcher.field(name).listeners.delete(listener)
      this.watcher.release()
    }
  }

  /** React's `getSnapshot` when there is no selector. */
  readonly getChanges = (): number => this.pull().#changes

  /** Moves on to the instance's current members. */
  pull(): this {
    this.#moveTo(this.watcher.getMembers())
    this.#isPinned = false
    return this
  }

  /** Shows these members, whatever the instance holds, until the next `pull`. */
  pin(members: Values): this {
    if (members !== this.#members) this.#view = undefined
    this.#moveTo(members)
    this.#isPinned = true
    return this
  }

  /** What the component receives. It keeps its identity until a member that was read changes. */
  getView(): Values {
    this.#view ??= new Proxy(this.#members, this)
    return this.#view
  }

  /**
   * The selection, or with no selector the count of changes. A selector runs once for each change to
   * what it read, so one that builds objects settles.
   */
  select(
    selector: ((view: Values) => unknown) | undefined,
    isEqual: (a: unknown, b: unknown) => boolean,
  ): unknown {
    if (!selector) return this.#changes
    if (selector !== this.#selector) {
      const value = selector(this.getView())
      if (!this.#selected || !isEqual(this.#selected.value, value)) this.#selected = { value }
      this.#selector = selector
    }
    return this.#selected!.value
  }

  get(target: Values, name: string, view: Values): unknown {
    if (!this.#names.includes(name)) this.#startReading(target, name, view)
    return (this.#mended?.get(view) ?? target)[name]
  }

  /** Freezing would forbid `get` to mend a plain property, so each becomes a getter first. */
  preventExtensions(target: Values): boolean {
    if (!Object.isExtensible(target)) return true
    for (const [name, value] of Object.entries(target)) {
      Object.defineProperty(target, name, { get: () => value })
    }
    return Reflect.preventExtensions(target)
  }

  #moveTo(members: Values): void {
    if (members === this.#members) return
    if (anyDiffer(this.#names, this.#members, members)) {
      this.#view = undefined
      this.#selector = undefined
      this.#changes++
    }
    this.#members = members
  }

  #startReading(target: Values, name: string, view: Values): void {
    if (!this.#isPinned) this.pull()
    const field = this.watcher.field(name)
    // Most components read one member. Sharing that list saves memory, and so time in a long wake.
    this.#names = this.#names.length === 0 ? field.names : [...this.#names, name]
    if (this.#listener) field.listeners.add(this.#listener)
    if (target !== this.#members) this.#mend(target, name, view)
  }

  /** Nothing has kept this member current in the view, nor in the latest one if that is another. */
  #mend(target: Values, name: string, view: Values): void {
    // Pinned members may belong to a render that has not committed.
    const current = this.#isPinned ? this.watcher.getMembers() : this.#members
    this.#mended ??= new WeakMap()
    this.#mended.set(view, { ...(this.#mended.get(view) ?? target), [name]: current[name] })
    this.#mended.set(this.getView(), this.#members)
  }
}
