import { pick, type Functions, type Values } from '../utils/values'
import { adapterDefinition } from './adapter'
import { checkPartial } from './checks'
import type { Fake } from './readTypes'
import type { Source } from './source'
import type { Adapter, AdapterOptions } from './types'
import { overlay, wrapAdapter, type WrapperContext } from './wrapAdapter'

interface Props {
  pinned: Values
  functions: Partial<Functions>
}

/** A working adapter with some fields pinned or other members replaced. They follow re-renders. */
export function override<Members, Derived>(
  adapter: Adapter<Members, Derived>,
  members: Fake<NoInfer<Members>>,
  options?: AdapterOptions,
): Adapter<Members, Derived> {
  const { port } = adapterDefinition(adapter)
  const given = checkPartial(port, members)
  const pinnedNames = port.fields.filter((field) => Object.hasOwn(given, field))
  const props: Props = { pinned: pick(given, pinnedNames), functions: given as Functions }
  return wrapAdapter(adapter, { name: 'override', props, create: overrideSource }, options)
}

function overrideSource({ inner, getProps }: WrapperContext<Props>): Partial<Source<Props>> {
  return {
    ...overlay(inner, () => getProps().pinned),
    call(action, args) {
      const run = getProps().functions[action] ?? inner.actions[action]!
      return run(...args)
    },
    answer(name, next) {
      const given = (next?.props ?? getProps()).functions[name]
      if (given) return { given, followsRenders: true }
      return inner.source.answer?.(name, next?.inner![0])
    },
    // The overlay's own preview would show the pinned fields of the last commit.
    preview(adapter) {
      const fields = inner.source.preview?.(adapter.inner![0]!)
      return fields && { ...fields, ...adapter.props!.pinned }
    },
  }
}
