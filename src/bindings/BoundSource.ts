import { givenFor, type ReadOptions } from '../core/checkReads'
import { checkActions, copyFields } from '../core/checks'
import type {
  AdapterDefinition,
  Answer,
  AnswerStore,
  NamedAdapter,
  Source,
  SourceContext,
} from '../core/source'
import type { AdapterContext, AdapterOptions } from '../core/types'
import type { Subscribe } from '../utils/emitter'
import { fromKeys, type Functions, type Values } from '../utils/values'

/** The options that the bindings have, without their types. */
export interface BindingOptions extends AdapterOptions, ReadOptions {
  store?: unknown
  select?: (root: never) => unknown
  slice?: (root: never) => unknown
  actions?: unknown
}

/** How one library's store is read and written. A change must make `getState` give a new object. */
export interface Connection extends AnswerStore {
  /** Makes the actions from the `actions` option, given the context that every adapter has. */
  makeActions: (option: never, context: AdapterContext) => unknown
  load: ((fields: Values) => void) | undefined
}

/** The source behind `fromRedux`, `fromZustand` and `fromJotai`. */
export class BoundSource implements Source<BindingOptions> {
  readonly subscribe: Subscribe
  readonly load: Source['load']
  readonly #adapter: NamedAdapter
  readonly #connection: Connection
  readonly #getOptions: () => BindingOptions
  readonly #context: AdapterContext
  /** The last selection, and what it was made from. */
  #selected: { root: unknown; selector: unknown; fields: Values } | undefined
  /** The actions, and the option that made them. */
  #made: { setUp: unknown; actions: Functions } | undefined
  #hasLifecycle = false

  constructor(
    adapter: NamedAdapter,
    connection: Connection,
    { getProps, resolve, onMount }: SourceContext<BindingOptions>,
  ) {
    const { subscribe, load } = connection
    this.subscribe = (listener) => subscribe(() => listener())
    this.load = load && ((_, fields) => load(fields))
    this.#adapter = adapter
    this.#connection = connection
    this.#getOptions = getProps
    this.#context = {
      resolve,
      onMount: (start) => {
        this.#hasLifecycle = true
        onMount(start)
      },
    }
    this.#getActions()
  }

  getFields(): Values {
    const root = this.#connection.getState()
    const options = this.#getOptions()
    const selector = selectorOf(options)
    let selected = this.#selected
    if (!selected || selected.root !== root || selected.selector !== selector) {
      selected = { root, selector, fields: this.#select(options, root, selected?.fields) }
      this.#selected = selected
    }
    return selected.fields
  }

  answer(name: string): Answer {
    const store = this.#connection
    return { given: givenFor(this.#getOptions(), name), input: store.getState(), store }
  }

  call(action: string, args: unknown[]): unknown {
    return this.#getActions()[action]!(...args)
  }

  getServerFields(): Values | undefined {
    const { getServerState } = this.#connection
    return getServerState && this.#select(this.#getOptions(), getServerState())
  }

  /** A new `select` applies after the commit, unless the old one throws on the store's state. */
  preview({ props }: AdapterDefinition<BindingOptions>): Values | undefined {
    if (selectorOf(props!) === selectorOf(this.#getOptions())) return undefined
    try {
      this.getFields()
      return undefined
    } catch {
      return this.#select(props!, this.#connection.getState())
    }
  }

  #select({ select, slice }: BindingOptions, root: unknown, last?: Values): Values {
    if (select) return copyFields(this.#adapter, select(root as never), last)
    const { fields, defaults } = this.#adapter.port
    const found = Object(slice?.(root as never)) as Values
    const picked = fromKeys(fields, (name) => (name in found ? found[name] : defaults[name]))
    return copyFields(this.#adapter, picked, last)
  }

  /** Set-up runs again to see the latest props, unless it owns timers or subscriptions. */
  #getActions(): Functions {
    const setUp = this.#getOptions().actions
    if (!this.#made || (this.#made.setUp !== setUp && !this.#hasLifecycle)) {
      const made = setUp ? this.#connection.makeActions(setUp as never, this.#context) : {}
      const actions = checkActions(this.#adapter, made)
      this.#made = { setUp, actions }
    }
    return this.#made.actions
  }
}

const selectorOf = ({ select, slice }: BindingOptions): unknown => select ?? slice
