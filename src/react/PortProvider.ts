import {
  createElement,
  useContext,
  useEffect,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  type ReactNode,
} from 'react'
import { createInstance, extend } from '../core/createInstance'
import type { Scope } from '../core/createScope'
import type { Environment, Live, Recipe } from '../core/internals'
import { callHooks, recipesOf } from '../core/recipe'
import type { Adapter } from '../core/types'
import { shallowEqual } from '../core/values'
import { contextOf, EnvironmentContext } from './contexts'
import { Feed } from './Feed'

/** `useLayoutEffect`, without the warning that React 18 prints on a server. */
export const useCommitEffect: typeof useLayoutEffect =
  typeof window === 'undefined' ? useEffect : useLayoutEffect

export type PortProviderProps = { children?: ReactNode } & (
  | {
      /** Read like nested providers. When a port is listed twice, the later adapter wins. */
      adapters: readonly Adapter[]
      scope?: never
    }
  | {
      /** Instances that outlive the tree. The provider never disposes of them. */
      scope: Scope
      adapters?: never
    }
)

/** Provides the listed ports to the tree below, which inherits the rest. */
export function PortProvider({ adapters, scope, children }: PortProviderProps): ReactNode {
  const recipes = recipesOf(adapters ?? (scope as { '~adapters'?: Adapter[] })?.['~adapters'])
  // Kept here rather than in the layers, so that an instance survives a change to the list.
  const [committed] = useState(new Map<string, Live>())
  useCommitEffect(() => {
    for (const name of committed.keys()) if (!recipes.has(name)) committed.delete(name)
  })
  return [...recipes.values()].reduceRight(
    // A layer calls its adapter's hooks, so another adapter's hooks need another layer.
    (below, recipe) =>
      createElement(
        Layer,
        { key: recipe.use ? String(identify(recipe)) : '', recipe, committed },
        below,
      ),
    children,
  )
}

interface LayerProps {
  recipe: Recipe
  committed: Map<string, Live>
  children?: ReactNode
}

function Layer({ recipe: listed, committed, children }: LayerProps): ReactNode {
  const above = useContext(EnvironmentContext)
  const [, rerender] = useState<object>()
  const recipe = callHooks(listed)
  const name = recipe.port.name

  // An instance that a render made is a draft until it commits: a transition may be abandoned.
  const draft = useRef<Live>(undefined)
  /* eslint-disable react-hooks/refs, react-hooks/preserve-manual-memoization -- a cache: making an instance has no side effects */
  const instance = (draft.current =
    [committed.get(name), draft.current].find((made) => made && fits(made, recipe, above)) ??
    createInstance(recipe, above))
  const fields = instance.source.preview?.(recipe)
  const preview = fields && instance.project(fields)
  const feed = useMemo(() => new Feed(instance, preview), [instance, preview])
  const environment = useMemo(() => extend(above, instance), [above, instance])

  const onCommit = (): void => {
    if (committed.get(name) !== instance) committed.get(name)?.stop()
    committed.set(name, instance)
    instance.host.environment = above
    instance.host.rerender = rerender
    instance.update(recipe, preview)
    instance.start()
  }
  return createElement(
    EnvironmentContext.Provider,
    { value: environment },
    createElement(Lifecycle, { instance, onCommit }),
    createElement(contextOf(name).Provider, { value: feed }, children),
  )
  /* eslint-enable react-hooks/refs, react-hooks/preserve-manual-memoization */
}

/** Rendered before the children, so adapters start in list order and before any child's effect. */
function Lifecycle({ instance, onCommit }: { instance: Live; onCommit: () => void }): undefined {
  useCommitEffect(onCommit)
  // Stopped by a passive effect, which stays mounted while Suspense shows a fallback.
  useEffect(() => {
    instance.start()
    return instance.stop
  }, [instance])
}

const identify = (recipe: Recipe): unknown[] => [
  recipe.port.signature,
  recipe.name,
  recipe.key,
  recipe.store,
  ...(recipe.inner ?? []).flatMap(identify),
]

const fits = (made: Live, recipe: Recipe, above: Environment): boolean =>
  shallowEqual(identify(made.recipe), identify(recipe)) &&
  [...made.host.resolved].every(([name, found]) => found === above.instances.get(name))
