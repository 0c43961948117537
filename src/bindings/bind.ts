import { infoOf } from '../core/definePort'
import { storeSource } from '../core/fromStore'
import type { Functions, Recipe, Values } from '../core/internals'
import { PortError } from '../core/PortError'
import { toAdapter } from '../core/recipe'
import type { Adapter, AdapterContext, AdapterOptions, Port } from '../core/types'

/** How one library's store is read and written. `options()` gives the last committed options. */
interface Connection {
  /** The arguments of `actions`, given the context that every adapter has. */
  tools: (context: AdapterContext) => unknown[]
  getState: () => Values
  subscribe: (listener: () => void) => () => void
  load: ((fields: Values) => void) | undefined
  getServerState?: (() => Values) | undefined
}

interface Binding<Options> {
  name: string
  required: readonly (keyof Options & string)[]
  /** The outside store, when the options name one. */
  store: object | undefined
  /** Finds the store in React's context, and gives the options with it. */
  use?: (() => Options & { store: object }) | undefined
  connect: (options: () => Options) => Connection
}

/** The part that every store binding shares: a `fromStore` whose options follow re-renders. */
export function bind<Members, Derived, Options extends AdapterOptions & { actions: unknown }>(
  port: Port<Members, Derived>,
  options: Options,
  { name: defaultName, required, store, use, connect }: Binding<Options>,
): Adapter<Members, Derived> {
  const info = infoOf(port)
  const name = (options as Options | undefined)?.name ?? defaultName
  for (const option of required) {
    if (!(options as Options | undefined)?.[option]) {
      throw new PortError(
        'invalid-adapter',
        `the ${name} adapter for the "${info.name}" port has no \`${option}\` option. Add it.`,
      )
    }
  }
  const recipe: Omit<Recipe<Options>, 'name'> = {
    port: info,
    store,
    props: options,
    use:
      use &&
      (() => {
        const props = use()
        return { props, store: props.store }
      }),
    create({ props, resolve, onMount }) {
      const { tools, ...connection } = connect(props)
      let hasLifecycle = false
      const given = tools({
        resolve,
        onMount(start) {
          hasLifecycle = true
          onMount(start)
        },
      })
      let setUp: unknown
      let actions: Functions
      return storeSource(
        { port: info, name },
        {
          ...connection,
          // Set-up runs again to see the latest props, unless it owns timers or subscriptions.
          get actions() {
            if (setUp !== props().actions && !hasLifecycle) {
              setUp = props().actions
              actions = (setUp as (...tools: unknown[]) => Functions)(...given)
            }
            return actions
          },
        },
        true,
      )
    },
  }
  return toAdapter(name, options, recipe)
}

/** Runs the latest `select` only when it or the store's state is a different object. */
export function selecting<Root>(
  getRoot: () => Root,
  options: () => { select: (root: Root) => unknown },
): () => Values {
  let lastRoot: Root
  let lastSelect: unknown
  let selected: Values
  return () => {
    const root = getRoot()
    const { select } = options()
    if (root !== lastRoot || select !== lastSelect) {
      selected = select(root) as Values
      lastRoot = root
      lastSelect = select
    }
    return selected
  }
}
