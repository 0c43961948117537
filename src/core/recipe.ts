import type { Recipe } from './internals'
import { expected } from './PortError'
import type { Adapter, AdapterOptions } from './types'

/** Names a recipe, and hides it behind the public type. */
export const toAdapter = <Members, Derived, Props>(
  name: string,
  options: AdapterOptions | undefined,
  recipe: Omit<Recipe<Props>, 'name'>,
): Adapter<Members, Derived> =>
  ({ ...recipe, name: options?.name ?? name, key: options?.key }) as never

export const recipeOf = (adapter: Adapter): Recipe =>
  (adapter as { create?: unknown } | undefined)?.create
    ? (adapter as unknown as Recipe)
    : expected('adapter', 'an adapter. Call the function that makes one')

/** One recipe per port: a later adapter wins, and takes the earlier one's place. */
export const recipesOf = (adapters: readonly Adapter[] | undefined): Map<string, Recipe> =>
  Array.isArray(adapters)
    ? new Map(adapters.map(recipeOf).map((recipe) => [recipe.port.name, recipe]))
    : expected('adapter', 'an array of adapters')

/** A recipe and every recipe inside it. */
export const flatten = (recipe: Recipe): Recipe[] => [
  recipe,
  ...(recipe.inner ?? []).flatMap(flatten),
]

/** A recipe as completed by its hooks. Only a render may call it. */
export const callHooks = (recipe: Recipe): Recipe => ({ ...recipe, ...recipe.use?.() })

/** What a wrapper's recipe says of those inside it. It has hooks if they do. */
export const around = (...inner: Recipe[]): Pick<Recipe<never>, 'port' | 'inner' | 'use'> => ({
  port: inner[0]!.port,
  inner,
  use: inner.some((recipe) => recipe.use) ? () => ({ inner: inner.map(callHooks) }) : undefined,
})
