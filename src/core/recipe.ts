import type { Recipe } from './internals'
import { expected } from './PortError'
import type { Adapter, AdapterOptions } from './types'

/** Names a recipe, and hides it behind the public type. */
export function toAdapter<Members, Derived, Props>(
  name: string,
  options: AdapterOptions | undefined,
  recipe: Omit<Recipe<Props>, 'name'>,
): Adapter<Members, Derived> {
  return { ...recipe, name: options?.name ?? name, key: options?.key } as never
}

export function recipeOf(adapter: Adapter): Recipe {
  if (!(adapter as { create?: unknown } | undefined)?.create)
    expected('adapter', 'an adapter. Call the function that makes one')
  return adapter as unknown as Recipe
}

/** One recipe per port: a later adapter wins, and takes the earlier one's place. */
export function recipesOf(adapters: readonly Adapter[] | undefined): Map<string, Recipe> {
  if (!Array.isArray(adapters)) expected('adapter', 'an array of adapters')
  return new Map(adapters.map(recipeOf).map((recipe) => [recipe.port.name, recipe]))
}

/** A recipe and every recipe inside it. */
export const flatten = (recipe: Recipe): Recipe[] => [
  recipe,
  ...(recipe.inner ?? []).flatMap(flatten),
]

export const needsReact = (recipe: Recipe): boolean => flatten(recipe).some(({ use }) => use)
