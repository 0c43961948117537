import { defineAdapter } from '../core/adapter'
import { checkReads } from '../core/checkReads'
import { adapterLabel } from '../core/checks'
import { portDefinition } from '../core/definePort'
import { PortError } from '../core/PortError'
import type { NamedAdapter } from '../core/source'
import type { Adapter, Port } from '../core/types'
import { needsReact, type HookAdapter } from '../react/adapterHooks'
import { BoundSource, type BindingOptions, type Connection } from './BoundSource'

/** What one state library adds to the part that all bindings share. */
interface Binding<Options> {
  name: string
  /** Options to require besides those that the port's members call for. */
  required: readonly (keyof Options & string)[]
  /** Whether `actions` may be an object of action creators. Default: `false`. */
  takesCreators?: boolean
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
  binding: Binding<Options>,
): Adapter<Members, Derived> {
  const { name, store, useStore, connect } = binding
  const named = { port: portDefinition(port), name: options.name ?? name }
  checkOptions(named, options, binding)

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

function checkOptions<Options extends BindingOptions>(
  adapter: NamedAdapter,
  options: Options,
  { required, takesCreators }: Binding<Options>,
): void {
  const { port } = adapter
  const refuse = (problem: string): never => {
    throw new PortError('invalid-adapter', `${adapterLabel(adapter)} ${problem}.`)
  }
  for (const option of required) if (!options[option]) refuse(`has no \`${option}\` option. Add it`)
  if (options.select && options.slice) refuse('has both `select` and `slice`. Remove one')
  if (port.fields.length > 0 && !options.select && !options.slice) {
    refuse('has no `select` option. Add it, or `slice`')
  }
  if (port.actions.length > 0 && !options.actions) refuse('has no `actions` option. Add it')
  if (options.slice && typeof options.slice !== 'function') {
    refuse('has no function for `slice`. Write `(root) => root.name`')
  }
  if (options.actions && typeof options.actions !== 'function' && !takesCreators) {
    refuse('has no function for `actions`. Give it a function that returns them')
  }
  checkReads(port, options)
}
