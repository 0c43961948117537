import { checkPartial } from './checks'
import { deepEqual, keepEqual } from './deepEqual'
import { infoOf } from './definePort'
import type { Functions, Values } from './internals'
import { toAdapter } from './recipe'
import type { Adapter, AdapterOptions, Port } from './types'
import { unimplemented } from './unimplemented'
import { fromKeys } from './values'

/**
 * An adapter of given values: the port's defaults overlaid with `members`. They follow re-renders,
 * in the same commit.
 */
export function fixed<Members, Derived>(
  port: Port<Members, Derived>,
  members: Partial<NoInfer<Members>> = {},
  options?: AdapterOptions,
): Adapter<Members, Derived> {
  const info = infoOf(port)
  return toAdapter<Members, Derived, Values>('fixed', options, {
    port: info,
    props: { ...info.defaults, ...checkPartial(info, members) },
    create({ props, host, changes }) {
      const missing = unimplemented(info, host)
      let given = props()
      let fields = keepEqual(info.fields, undefined, given)

      // A field keeps its value, which `load` may have replaced, until it is given a different one.
      const fieldsFor = (next: Values): Values =>
        keepEqual(
          info.fields,
          fields,
          fromKeys(
            info.fields,
            (name) => (deepEqual(given[name], next[name]) ? fields : next)[name],
          ),
        )

      return {
        getFields: () => fields,
        actions: fromKeys(
          info.actions,
          (name) =>
            (...args) =>
              ((props() as Functions)[name] ?? missing[name]!)(...args),
        ),
        load(next) {
          fields = next
          changes.emit()
          host.rerender?.({})
        },
        preview: (recipe) => fieldsFor(recipe.props!),
        update() {
          fields = fieldsFor(props())
          given = props()
        },
      }
    },
  })
}
