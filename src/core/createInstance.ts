import { cannotLoad, checkActions, checkKnown } from './checks'
import { infoOf } from './definePort'
import { createEmitter, type Emitter } from './emitter'
import type { Environment, Host, Live, PortInfo, Recipe, Values } from './internals'
import { PortError } from './PortError'
import { unimplemented } from './unimplemented'
import { fromKeys, shallowEqual } from './values'

/**
 * Runs a recipe. Nothing outside the instance is touched until `start` or `subscribe`. An instance
 * inside a wrapper is given the wrapper's host instead of an environment.
 */
export function createInstance(
  recipe: Recipe,
  environment: Environment | undefined,
  host: Host = { environment: environment!, resolved: new Map() },
): Live {
  const port = recipe.port
  const inner = recipe.inner?.map((wrapped) => createInstance(wrapped, undefined, host)) ?? []
  const starts: (() => unknown)[] = []
  // An emitter, because it runs every clean-up even when one throws.
  let stops: Emitter<void> | undefined
  let fields: Values | undefined

  const project = (next: Values): Values => {
    const last = instance.shown
    if (last && port.fields.every((field) => Object.is(next[field], last[field]))) return last
    const derived = { ...recipe.port.derive?.(next) }
    for (const name in derived) {
      if (shallowEqual(last?.[name], derived[name])) derived[name] = last?.[name]
    }
    return { ...next, ...derived }
  }

  // State is pulled, never pushed, so a reader is current even before the store has notified.
  const getState = (): Values => {
    const next = source.getFields()
    if (next !== fields) {
      instance.shown = project(next)
      fields = next
    }
    return instance.shown!
  }

  const changes: Emitter<void> = createEmitter(() => source.subscribe?.(changes.emit))
  const source = recipe.create({
    changes,
    inner,
    host,
    getState,
    props: () => recipe.props,
    onMount: (start) => starts.push(start),
    resolve(other) {
      const info = infoOf(other)
      host.resolved.set(info.name, host.environment.instances.get(info.name))
      return findInstance(host.environment, info, port) as never
    },
  })
  checkActions(recipe, checkKnown(port, source.actions, port.actions))

  const instance: Live = {
    recipe,
    source,
    host,
    project,
    getState,
    shown: undefined,
    subscribe(listener) {
      let last = getState()
      return changes.on(() => {
        if (last !== (last = getState())) listener()
      })
    },
    actions: fromKeys(
      port.actions,
      (name) =>
        (...args) =>
          source.actions[name]!(...args),
    ),
    load(patch) {
      source.load!(checkLoad(instance, patch), patch)
    },
    update(next, shown) {
      // A hot reload may have changed `derive`.
      if (next.port !== recipe.port) instance.shown = fields = undefined
      instance.recipe = recipe = next
      inner.forEach((wrapped, at) => wrapped.update(next.inner![at]!))
      if (shown) instance.shown = fields = shown
      source.update?.()
      changes.emit()
    },
    start() {
      if (stops) return
      const started = (stops = createEmitter())
      for (const start of starts) {
        const stop = start()
        if (typeof stop === 'function') started.on(stop as () => void)
      }
    },
    stop() {
      stops?.emit()
      stops = undefined
    },
  }
  getState()
  // Only the outermost instance is observed: a call through a wrapper is one call.
  environment?.watch?.(instance, starts)
  return instance
}

/** The fields that loading a patch would give. Throws before a bad one can reach the store. */
export function checkLoad(instance: Live, patch: unknown): Values {
  const next = {
    ...instance.source.getFields(),
    ...checkKnown(instance.recipe.port, patch, instance.recipe.port.fields),
  }
  if (!instance.source.load) throw cannotLoad(instance.recipe)
  instance.recipe.port.check?.(next)
  instance.project(next)
  return next
}

export const extend = (environment: Environment, instance: Live): Environment => ({
  ...environment,
  instances: new Map(environment.instances).set(instance.recipe.port.name, instance),
})

/** The instance that provides a port, or a stand-in for an optional port that nobody provides. */
export function findInstance(environment: Environment, port: PortInfo, asker?: PortInfo): Live {
  const found = environment.instances.get(port.name) ?? environment.standIns.get(port)
  if (found) return found
  if (!port.optional) {
    throw new PortError(
      'missing-provider',
      `no adapter provides the "${port.name}" port. ` +
        (asker
          ? `The "${asker.name}" port resolves it, so list its adapter earlier.`
          : 'Wrap this tree in `<PortProvider adapters={[...]}>` and list an adapter for it.'),
    )
  }
  const create: Recipe['create'] = (context) => ({
    getFields: () => port.defaults,
    actions: unimplemented(port, context.host),
  })
  const standIn = createInstance({ port, name: 'defaults', create }, environment)
  environment.standIns.set(port, standIn)
  return standIn
}
