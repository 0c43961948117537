import { deepEqual } from '../utils/equality'
import { fromKeys, pick, type Functions, type Values } from '../utils/values'
import { defineAdapter } from './adapter'
import { checkPartial } from './checks'
import { portDefinition } from './definePort'
import type { Fake } from './readTypes'
import type { PortDefinition, Source, SourceContext } from './source'
import type { Adapter, AdapterOptions, Port } from './types'
import { unimplemented } from './unimplemented'

/**
 * An adapter of given values: the port's defaults overlaid with `members`. They follow re-renders,
 * in the same commit.
 */
export function fixed<Members, Derived>(
  port: Port<Members, Derived>,
  members: Fake<NoInfer<Members>> = {},
  options?: AdapterOptions,
): Adapter<Members, Derived> {
  const definition = portDefinition(port)
  return defineAdapter<Members, Derived, Values>(
    {
      port: definition,
      name: 'fixed',
      props: { ...definition.defaults, ...checkPartial(definition, members) },
      create: (context) => fixedSource(definition, context),
    },
    options,
  )
}

function fixedSource(
  port: PortDefinition,
  { getProps, notify, observer }: SourceContext<Values>,
): Source<Values> {
  const callMissing = unimplemented(port, observer)
  let given = getProps()
  let fields = pick(given, port.fields)

  // A field keeps its value, which `load` may have replaced, until it is given a different one.
  const fieldsFor = (next: Values): Values =>
    fromKeys(port.fields, (name) =>
      deepEqual(given[name], next[name]) ? fields[name] : next[name],
    )

  return {
    getFields: () => fields,
    call(action, args) {
      const run = (getProps() as Functions)[action]
      return run ? run(...args) : callMissing(action, args)
    },
    answer: (name, next) => ({
      given: ((next?.props ?? getProps()) as Functions)[name],
      followsRenders: true,
    }),
    load(_, loaded) {
      fields = loaded
      notify()
    },
    preview: (adapter) => fieldsFor(adapter.props!),
    update() {
      fields = fieldsFor(getProps())
      given = getProps()
    },
  }
}
