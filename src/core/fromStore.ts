import { checkFields } from './checks'
import { keepEqual } from './deepEqual'
import { infoOf } from './definePort'
import type { Recipe, Source, Values } from './internals'
import { PortError } from './PortError'
import { toAdapter } from './recipe'
import type { Actions, Adapter, AdapterContext, AdapterOptions, Exact, Fields, Port } from './types'
import { pick } from './values'

export interface StoreSource<Members, GivenFields = Fields<Members>, Given = Actions<Members>> {
  /** The port's fields. It may build new objects: equal content keeps its identity. */
  getState: () => Exact<GivenFields, Fields<Members>>
  /** Returns a function, or an object with `unsubscribe` as RxJS and XState do. */
  subscribe: (listener: () => void) => (() => void) | { unsubscribe: () => void }
  actions: Exact<Given, Actions<Members>>
  /** Replaces the store's fields. It receives all of them. Default: loading is refused. */
  load?: ((fields: Fields<Members>) => void) | undefined
  /** The fields in the server's HTML. Default: those at the provider's first render. */
  getServerState?: (() => Fields<Members>) | undefined
}

export interface StoreOptions extends AdapterOptions {
  /** The outside store. When it is a different object, a fresh instance starts. Default: none. */
  store?: object | undefined
}

/** An adapter for anything that can be subscribed to. `connect` runs once for each instance. */
export function fromStore<Members, Derived, const GivenFields, const Given>(
  port: Port<Members, Derived>,
  connect: (context: AdapterContext) => StoreSource<NoInfer<Members>, GivenFields, Given>,
  options?: StoreOptions,
): Adapter<Members, Derived> {
  const info = infoOf(port)
  const name = options?.name ?? 'fromStore'
  return toAdapter(name, options, {
    port: info,
    store: options?.store,
    create: ({ resolve, onMount }) =>
      storeSource({ port: info, name }, connect({ resolve, onMount }) as never),
  })
}

export function storeSource(
  recipe: Pick<Recipe, 'port' | 'name'>,
  store: StoreSource<Values, Values, object>,
  isImmutable = false,
): Source {
  const { port, name } = recipe
  for (const method of ['getState', 'subscribe'] as const) {
    if (typeof (store as Partial<typeof store> | undefined)?.[method] !== 'function') {
      throw new PortError(
        'invalid-adapter',
        `the ${name} adapter for the "${port.name}" port has no \`${method}\`. ` +
          'Return `{ getState, subscribe, actions }`.',
      )
    }
  }
  const check = (given: unknown): Values => checkFields(recipe, given, port.fields)
  let last: Values | undefined
  let given: Values | undefined
  let fields: Values

  function take(next: Values): void {
    if (!given || port.fields.some((field) => !Object.is(next?.[field], given![field]))) {
      // Copied, because some stores change their state object in place.
      const copied = pick(check(next), port.fields)
      fields = keepEqual(port.fields, fields, copied)
      given = copied
    }
    last = next
  }

  return {
    getFields() {
      const next = store.getState()
      if (next !== last || !isImmutable || !last) take(next)
      return fields
    },
    subscribe(listener) {
      const subscription = store.subscribe(() => listener())
      return typeof subscription === 'function' ? subscription : () => subscription.unsubscribe()
    },
    get actions() {
      return store.actions as never
    },
    load: store.load && ((next) => store.load!(next)),
    getServerFields: () => store.getServerState && check(store.getServerState()),
  }
}
