import { cannotLoad, checkKnown } from '../core/checks'
import { createEmitter, type Emitter } from '../core/emitter'
import type { Source, SourceContext, Values } from '../core/internals'
import { PortError } from '../core/PortError'
import { around, flatten, recipeOf, toAdapter } from '../core/recipe'
import type { Adapter, FieldName } from '../core/types'
import { fromKeys, pick } from '../core/values'
import { wrap } from '../core/wrap'
import { createLink, type Link } from './link'
import type { PersistOptions, Settings } from './types'

/** Stores some of an adapter's fields, and keeps tabs in step. The adapter must have `load`. */
export function persist<Members, Derived, Name extends FieldName<Members>>(
  adapter: Adapter<Members, Derived>,
  options: PersistOptions<NoInfer<Members>, Name>,
): Adapter<Members, Derived> {
  const inner = recipeOf(adapter)
  const { port } = inner
  const props = { ...options } as unknown as Settings
  const { storageKey, fields, loading } = props
  if (!storageKey || typeof storageKey !== 'string' || !Array.isArray(fields)) {
    throw new PortError(
      'invalid-option',
      `persisting the "${port.name}" port needs a \`storageKey\` and a list of \`fields\`.`,
    )
  }
  checkKnown(port, pick({}, fields.concat(loading ?? [])), port.fields)
  return toAdapter('persist', options, {
    ...around(inner),
    props,
    isPersisted: true,
    create: createPersisted,
  })
}

// Whose data each store holds. An outside store outlives a provider, and must be reset all the same
// when the next provider comes with another user's key.
const owners = new WeakMap<object, Record<string, Link>>()

function createPersisted(context: SourceContext<Settings>): Source<Settings> {
  const { props, host, onMount } = context
  const inner = context.inner[0]!
  const { port } = inner.recipe
  if (!inner.source.load) throw cannotLoad(inner.recipe)
  const { fields, loading } = props()
  const store = flatten(inner.recipe).find((recipe) => recipe.store)?.store ?? inner
  const slot = String([port.name, fields])
  const flag = loading ? { [loading]: true } : undefined
  const changes: Emitter<void> = createEmitter(() => inner.subscribe(changes.emit))
  const source = wrap(inner, () => (link.isLoading ? flag : undefined))
  let beforeRead = pick(inner.source.getFields(), fields)
  let isMounted: boolean | undefined

  function announce(): void {
    if (!flag) return
    changes.emit()
    if (inner.source.preview) host.rerender?.({})
  }

  let link = createLink(inner, props)

  function open(): void {
    const previous = owners.get(store)?.[slot]
    if (previous && previous.key !== link.key) {
      previous.close()
      link.reset()
    } else if (previous && inner.recipe.store && previous.storage === link.storage) {
      // Two links to one store would each take the other's write for a change to merge.
      link = previous
    }
    owners.set(store, { ...owners.get(store), [slot]: link })
    link.open(announce)
    changes.emit()
  }

  onMount(() => {
    inner.start()
    isMounted = true
    open()
    return () => {
      isMounted = false
      link.close(announce)
      inner.stop()
    }
  })

  return {
    ...source,
    subscribe: changes.on,
    actions: fromKeys(port.actions, (name) => (...args) => {
      const result = inner.actions[name]!(...args)
      link.expect()
      // A child's clean-up runs after the provider's, and what it changes is stored too.
      if (isMounted === false && owners.get(store)?.[slot] === link) {
        link.open(announce)
        link.close(announce)
      }
      return result
    }),
    load(next, patch) {
      source.load!(next, patch)
      beforeRead = pick({ ...beforeRead, ...patch }, fields)
    },
    // A scope reads storage before React hydrates, and the server could not.
    getServerFields: (): Values | undefined =>
      source.getServerFields!() ??
      (link.hasFound ? { ...source.getFields(), ...beforeRead } : undefined),
    // The render that brings a new key must not show the last key's data to its effects.
    preview: (recipe) =>
      recipe.props!.storageKey === link.key
        ? source.preview!(recipe)
        : { ...source.getFields(), ...link.blank(), ...flag },
    update() {
      if (props().storageKey === link.key) return
      link = createLink(inner, props)
      if (isMounted) open()
      host.rerender?.({})
    },
  }
}
