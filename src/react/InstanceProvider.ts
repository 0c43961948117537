import {
  createElement,
  useContext,
  useEffect,
  useMemo,
  useRef,
  useState,
  type ReactNode,
} from 'react'
import { flatten } from '../core/adapter'
import { Placement, type Environment } from '../core/Environment'
import type { AdapterDefinition, RunningInstance } from '../core/source'
import { shallowEqual } from '../utils/equality'
import type { Values } from '../utils/values'
import { callHooks } from './adapterHooks'
import { contextOf, EnvironmentContext, type Provided } from './contexts'
import { watcherOf } from './FieldWatcher'
import { useCommitEffect } from './useCommitEffect'
import { useSyncExternalStore } from './useSyncExternalStore'

interface Props {
  adapter: AdapterDefinition
  /** The parent's running instances, by port name. */
  committed: Map<string, Placement>
  children?: ReactNode
}

/** Runs one adapter of a `PortProvider`'s list, and provides its port. */
export function InstanceProvider({ adapter: listed, committed, children }: Props): ReactNode {
  const adapter = callHooks(listed)
  const { name } = adapter.port
  const above = useContext(EnvironmentContext)
  const placement = usePlacement(adapter, above, committed.get(name))
  const { instance } = placement
  const preview = previewOf(instance, adapter)
  const provided = useProvidedValue(instance, preview, instance.reads?.preview(adapter))
  const below = useMemo(() => above.with(instance), [above, instance])
  const [, rerender] = useState({})

  // A preview can change with no render of React's, as when `fixed` is loaded.
  function checkPreview(): void {
    if (previewOf(instance, adapter) !== preview) rerender({})
  }

  function onCommit(): void {
    const previous = committed.get(name)
    if (previous !== placement) previous?.instance.stop()
    committed.set(name, placement)
    Object.assign(placement, { environment: above, onNotify: checkPreview })
    instance.update(adapter, preview)
    instance.start()
    checkPreview()
  }

  return createElement(
    EnvironmentContext.Provider,
    { value: below },
    createElement(Lifecycle, { instance, onCommit }),
    createElement(contextOf(name).Provider, { value: provided }, children),
  )
}

interface LifecycleProps {
  instance: RunningInstance
  onCommit: () => void
}

/** Rendered before the children, so adapters start in list order and before any child's effect. */
function Lifecycle({ instance, onCommit }: LifecycleProps): null {
  useCommitEffect(onCommit)
  // Stopped by a passive effect, which stays mounted while Suspense shows a fallback.
  useEffect(() => {
    instance.start()
    return instance.stop
  }, [instance])
  return null
}

/** What must stay the same for an instance to live on. */
export const identityOf = (adapter: AdapterDefinition): unknown[] =>
  flatten(adapter).flatMap(({ port, name, key, store }) => [port.signature, name, key, store])

/** The running instance if it still fits. A new one is a draft, since a render may be abandoned. */
function usePlacement(
  adapter: AdapterDefinition,
  above: Environment,
  running: Placement | undefined,
): Placement {
  const fits = (made: Placement | undefined): boolean | undefined =>
    made?.fits(above) && shallowEqual(identityOf(made.instance.adapter), identityOf(adapter))
  const draft = useRef<Placement>(undefined)
  /* eslint-disable react-hooks/refs -- a cache: making an instance has no side effects */
  draft.current = [running, draft.current].find(fits) ?? new Placement(adapter, above)
  return draft.current
  /* eslint-enable react-hooks/refs */
}

function previewOf(instance: RunningInstance, adapter: AdapterDefinition): Values | undefined {
  const fields = instance.source.preview?.(adapter)
  return fields && instance.stateOf(fields)
}

const nothing = (): void => {}
const neverChanges = (): (() => void) => nothing

function useProvidedValue(
  instance: RunningInstance,
  preview: Values | undefined,
  answers: Provided['answers'],
): Provided {
  const watcher = watcherOf(instance)
  // React calls the third function only on a server or while hydrating, and tells of that no other way.
  useSyncExternalStore(neverChanges, nothing, () => watcher.readServerState())
  return useMemo(
    () => ({ watcher, preview: preview && watcher.membersOf(preview), answers }),
    [watcher, preview, answers],
  )
}
