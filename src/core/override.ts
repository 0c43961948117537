import { checkPartial } from './checks'
import { keepEqual } from './deepEqual'
import type { Functions, Values } from './internals'
import { around, recipeOf, toAdapter } from './recipe'
import type { Adapter, AdapterOptions } from './types'
import { fromKeys, pick } from './values'
import { wrap } from './wrap'

/** A working adapter with some fields pinned or actions replaced. They follow re-renders. */
export function override<Members, Derived>(
  adapter: Adapter<Members, Derived>,
  members: Partial<NoInfer<Members>>,
  options?: AdapterOptions,
): Adapter<Members, Derived> {
  const wrapped = recipeOf(adapter)
  const { port } = wrapped
  return toAdapter<Members, Derived, Values>('override', options, {
    ...around(wrapped),
    props: checkPartial(port, members),
    create({ inner: [inner], props, onMount }) {
      onMount(() => (inner!.start(), inner!.stop))
      let pinned: Values = {}
      const pinnedFields = (given: Values): Values => {
        const names = port.fields.filter((field) => field in given)
        return pick(keepEqual(names, pinned, given), names)
      }
      pinned = pinnedFields(props())
      return {
        ...wrap(inner!, () => pinned),
        actions: fromKeys(
          port.actions,
          (name) =>
            (...args) =>
              ((props() as Functions)[name] ?? inner!.actions[name]!)(...args),
        ),
        preview(recipe) {
          const fields = inner!.source.preview?.(recipe.inner![0]!)
          return fields && { ...fields, ...pinnedFields(recipe.props!) }
        },
        update() {
          pinned = pinnedFields(props())
        },
      }
    },
  })
}
