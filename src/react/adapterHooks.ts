// Adapters that take something from React. This file does not import it, so that the bindings and
// the contract runner can use it where there is none.
import { flatten } from '../core/adapter'
import { adapterLabel } from '../core/checks'
import { PortError } from '../core/PortError'
import type { AdapterDefinition, NamedAdapter } from '../core/source'

export interface HookAdapter<Props = unknown> extends AdapterDefinition<Props> {
  /** A hook that the provider calls on each render, to complete the adapter. */
  use?: (() => Pick<AdapterDefinition<Props>, 'props' | 'store'>) | undefined
}

export const hasHooks = (adapter: AdapterDefinition): boolean =>
  flatten(adapter).some((part: HookAdapter) => part.use)

/** An adapter as completed by its hooks, and by those inside it. Only a render may call it. */
export const callHooks = (adapter: HookAdapter): AdapterDefinition => ({
  ...adapter,
  ...adapter.use?.(),
  inner: adapter.inner?.map(callHooks),
})

/** For an adapter that is run with its hook never called. */
export const needsReact = (adapter: NamedAdapter): PortError =>
  new PortError(
    'needs-react',
    `${adapterLabel(adapter)} needs React. ` +
      'List it in a `<PortProvider>`, or give it a `store` if it takes one.',
  )
