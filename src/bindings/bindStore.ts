import { defineAdapter } from '../core/adapter'
import { adapterLabel } from '../core/checks'
import { portDefinition } from '../core/definePort'
import { PortError } from '../core/PortError'
import type { Adapter, Port } from '../core/types'
import { needsReact, type HookAdapter } from '../react/adapterHooks'
import { BoundSource, type BindingOptions, type Connection } from './BoundSource'

/** What one state library adds to the part that all bindings share. */
interface Binding<Options> {
  name: string
  required: readonly (keyof Options & string)[]
  /** The outside store, when the options name one. */
  store: object | undefined
  /** Otherwise, a hook that finds it in React's context, and gives options to add. */
  useStore?: (() => Partial<Options> & { store: object }) | undefined
  /** Runs once for each instance. */
  connect: (getOptions: () => Options) => Connection
}

/** An adapter for a state library's store, whose options follow re-renders. */
export function bindStore<Members, Derived, Options extends BindingOptions>(
  port: Port<Members, Derived>,
  options: Options,
  { name, required, store, useStore, connect }: Binding<Options>,
): Adapter<Members, Derived> {
  const named = { port: portDefinition(port), name: options.name ?? name }
  for (const option of required) {
    if (options[option]) continue
    throw new PortError(
      'invalid-adapter',
      `${adapterLabel(named)} has no \`${option}\` option. Add it.`,
    )
  }

  function useProvidedStore(): { props: Options; store: object } {
    const provided = useStore!()
    return { props: { ...options, ...provided }, store: provided.store }
  }

  const needsHook = !store && useStore !== undefined
  const adapter: HookAdapter<Options> = {
    ...named,
    store,
    props: options,
    use: needsHook ? useProvidedStore : undefined,
    create(context) {
      if (needsHook && !context.getProps().store) throw needsReact(named)
      return new BoundSource(named, connect(context.getProps), context)
    },
  }
  return defineAdapter(adapter, options)
}
