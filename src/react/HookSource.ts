import type { AdapterDefinition, Answer, Source } from '../core/source'
import { deepEqual } from '../utils/equality'
import type { Functions, Values } from '../utils/values'

type Callbacks = readonly (() => void)[]

/** What one render of the hooks gave. */
export interface Rendered {
  fields: Values
  functions: Functions
  load: ((fields: Values) => void) | undefined
  /** The `settle` callbacks whose state update is part of this render. */
  arrived: Callbacks
  setArrived: (change: (arrived: Callbacks) => Callbacks) => void
}

/** The source of `fromHook`. Its state is React's, so a change shows only once it has committed. */
export class HookSource implements Source<Rendered> {
  readonly load: Source['load']
  readonly #getRendered: () => Rendered
  #fields: Values
  /** Loaded but not yet rendered. A second load must build on it, or it would undo the first. */
  #loading: Values = {}
  #setArrived: Rendered['setArrived']
  readonly #waiting = new Set<() => void>()

  constructor(getRendered: () => Rendered) {
    this.#getRendered = getRendered
    const { fields, load, setArrived } = getRendered()
    this.#fields = fields
    this.#setArrived = setArrived
    this.load = load && ((patch) => this.#loadPatch(patch))
  }

  getFields(): Values {
    return this.#fields
  }

  call(action: string, args: unknown[]): unknown {
    return this.#getRendered().functions[action]!(...args)
  }

  answer(name: string, next?: AdapterDefinition<Rendered>): Answer {
    return { given: (next?.props ?? this.#getRendered()).functions[name], followsRenders: true }
  }

  preview(adapter: AdapterDefinition<Rendered>): Values {
    return adapter.props!.fields
  }

  // A state update made beside a change shares its lane, so it commits when that change does.
  settle(done: () => void): void {
    const callback = (): void => done()
    this.#waiting.add(callback)
    this.#setArrived((arrived) => [...arrived.filter((old) => this.#waiting.has(old)), callback])
  }

  update(): void {
    const { fields, load, arrived, setArrived } = this.#getRendered()
    // A change to the provider's list remounts the hooks, and updates sent to them never arrive.
    const isRemounted = setArrived !== this.#setArrived
    this.#setArrived = setArrived
    const due = isRemounted ? [...this.#waiting] : arrived
    // Their state was reset too, which a wrapper would take for an edit, so it is put back.
    if (isRemounted && load && !deepEqual(fields, this.#fields)) this.#loadPatch(this.#fields)
    else this.#fields = fields
    for (const callback of due) {
      const wasWaiting = this.#waiting.delete(callback)
      if (wasWaiting) callback()
    }
  }

  #loadPatch(patch: Values): void {
    const loading = { ...this.#loading, ...patch }
    this.#loading = loading
    this.#getRendered().load!({ ...this.#fields, ...loading })
    this.settle(() => {
      if (this.#loading === loading) this.#loading = {}
    })
  }
}
