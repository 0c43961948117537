import type { Values } from '../utils/values'
import { adapterDefinition, defineAdapter } from './adapter'
import type { RunningInstance, Source, SourceContext } from './source'
import type { Adapter, AdapterOptions } from './types'

export interface WrapperContext<Props> extends Omit<SourceContext<Props>, 'inner'> {
  /** The wrapped instance. It starts before the wrapper's `onMount`, and stops after its clean-up. */
  inner: RunningInstance
}

export interface WrapperDefinition<Props> {
  /** Shown in errors and panels, unless the user gives another. */
  name: string
  /** Settings that follow re-renders. Read them with `getProps`. Default: none. */
  props?: Props
  /** Gives the parts of the source that differ. The rest pass to the wrapped instance. */
  create: (context: WrapperContext<Props>) => Partial<Source<Props>>
}

/** Makes an adapter that adds something to another. `options` are the user's `name` and `key`. */
export function wrapAdapter<Members, Derived, Props = undefined>(
  adapter: Adapter<Members, Derived>,
  { name, props, create }: WrapperDefinition<Props>,
  options?: AdapterOptions,
): Adapter<Members, Derived> {
  const wrapped = adapterDefinition(adapter)

  function createSource(context: SourceContext<Props>): Source<Props> {
    const inner = context.inner[0]!
    // Starts and clean-ups both run in the order given, so these two enclose the wrapper's own.
    context.onMount(inner.start)
    const own = create({ ...context, inner })
    context.onMount(() => inner.stop)
    return { ...passTo(inner), ...own }
  }

  return defineAdapter(
    { port: wrapped.port, name, props, inner: [wrapped], create: createSource },
    options,
  )
}

/** A source that does just what another instance does. */
export const passTo = (inner: RunningInstance): Source => ({
  getFields: inner.getFields,
  call: (action, args) => inner.actions[action]!(...args),
  subscribe: inner.onChange,
  // Only the patch goes down, so what a wrapper shows over the fields never reaches the store.
  load: inner.source.load && ((patch) => inner.load(patch)),
  getServerFields: () => inner.source.getServerFields?.(),
  preview: (adapter) => inner.source.preview?.(adapter.inner![0]!),
  answer: (name, next) => inner.source.answer?.(name, next?.inner?.[0]),
  isRestoring: inner.source.isRestoring,
  settle: inner.settle,
})

type Overlay = { [Part in 'getFields' | 'getServerFields' | 'preview']: NonNullable<Source[Part]> }

/**
 * The parts of a source that show some fields over another instance's. `getOverlay` should give the
 * same object while they are the same.
 */
export function overlay(inner: RunningInstance, getOverlay: () => Values | undefined): Overlay {
  const below = passTo(inner)
  const cover = (fields: Values | undefined): Values | undefined =>
    fields && { ...fields, ...getOverlay() }
  let last: { fields: Values; over: Values; both: Values } | undefined
  return {
    getFields() {
      const fields = inner.getFields()
      const over = getOverlay()
      if (!over) return fields
      if (last?.fields !== fields || last.over !== over) {
        last = { fields, over, both: { ...fields, ...over } }
      }
      return last.both
    },
    getServerFields: () => cover(below.getServerFields!()),
    preview: (adapter) => cover(below.preview!(adapter)),
  }
}
