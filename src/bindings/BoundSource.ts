import { checkActions, copyFields } from '../core/checks'
import type { AdapterDefinition, NamedAdapter, Source, SourceContext } from '../core/source'
import type { AdapterContext, AdapterOptions } from '../core/types'
import type { Subscribe } from '../utils/emitter'
import type { Functions, Values } from '../utils/values'

/** The options that every binding has, without their types. */
export interface BindingOptions extends AdapterOptions {
  store?: unknown
  select: (root: never) => unknown
  actions: (...tools: never[]) => unknown
}

/** How one library's store is read and written. */
export interface Connection {
  /** The whole state. A change must give a new object. */
  getRoot: () => unknown
  getServerRoot?: (() => unknown) | undefined
  subscribe: Subscribe
  /** The arguments of the `actions` option, given the context that every adapter has. */
  toolsOf: (context: AdapterContext) => unknown[]
  load: ((fields: Values) => void) | undefined
}

/** The source behind `fromRedux`, `fromZustand` and `fromJotai`. */
export class BoundSource implements Source<BindingOptions> {
  readonly subscribe: Subscribe
  readonly load: Source['load']
  readonly #adapter: NamedAdapter
  readonly #connection: Connection
  readonly #getOptions: () => BindingOptions
  readonly #tools: unknown[]
  /** The last selection, and what it was made from. */
  #selected: { root: unknown; select: unknown; fields: Values } | undefined
  /** The actions, and the option that made them. */
  #made: { setUp: unknown; actions: Functions } | undefined
  #hasLifecycle = false

  constructor(
    adapter: NamedAdapter,
    connection: Connection,
    { getProps, resolve, onMount }: SourceContext<BindingOptions>,
  ) {
    const { subscribe, load, toolsOf } = connection
    this.subscribe = (listener) => subscribe(() => listener())
    this.load = load && ((_, fields) => load(fields))
    this.#adapter = adapter
    this.#connection = connection
    this.#getOptions = getProps
    this.#tools = toolsOf({
      resolve,
      onMount: (start) => {
        this.#hasLifecycle = true
        onMount(start)
      },
    })
    this.#getActions()
  }

  getFields(): Values {
    const root = this.#connection.getRoot()
    const { select } = this.#getOptions()
    let selected = this.#selected
    if (!selected || selected.root !== root || selected.select !== select) {
      const fields = copyFields(this.#adapter, select(root as never), selected?.fields)
      selected = { root, select, fields }
      this.#selected = selected
    }
    return selected.fields
  }

  call(action: string, args: unknown[]): unknown {
    return this.#getActions()[action]!(...args)
  }

  getServerFields(): Values | undefined {
    const { getServerRoot } = this.#connection
    return getServerRoot && this.#select(this.#getOptions(), getServerRoot())
  }

  /** A new `select` applies after the commit, unless the old one throws on the store's state. */
  preview({ props }: AdapterDefinition<BindingOptions>): Values | undefined {
    if (props!.select === this.#getOptions().select) return undefined
    try {
      this.getFields()
      return undefined
    } catch {
      return this.#select(props!, this.#connection.getRoot())
    }
  }

  #select({ select }: BindingOptions, root: unknown): Values {
    return copyFields(this.#adapter, select(root as never))
  }

  /** Set-up runs again to see the latest props, unless it owns timers or subscriptions. */
  #getActions(): Functions {
    const setUp = this.#getOptions().actions
    if (!this.#made || (this.#made.setUp !== setUp && !this.#hasLifecycle)) {
      const actions = checkActions(this.#adapter, setUp(...(this.#tools as never[])))
      this.#made = { setUp, actions }
    }
    return this.#made.actions
  }
}
