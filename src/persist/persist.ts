import { cannotLoad, checkKnown } from '../core/checks'
import type { Live, Source, SourceContext } from '../core/internals'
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
  const port = inner.port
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
    persisted: fields,
    create: createPersisted,
  })
}

// Whose data each store holds. An outside store outlives a provider, and must be reset all the same
// when the next provider comes with another user's key.
const owners = new WeakMap<object, Record<string, Link>>()

function createPersisted({
  inner: [inner],
  props,
  host,
  onMount,
  changes,
}: SourceContext<Settings> & { inner: [Live] }): Source<Settings> {
  if (!inner.source.load) throw cannotLoad(inner.recipe)
  const { fields, loading } = props()
  const store = flatten(inner.recipe).find((recipe) => recipe.store)?.store ?? inner
  const slot = String([inner.recipe.port.name, fields])
  const flag = loading && { [loading]: true }
  const source = wrap(inner, () => link.isLoading && flag)
  let leave: () => void
  let isMounted: boolean | undefined

  function announce(): void {
    changes.emit()
    if (flag && inner.source.preview) host.rerender?.({})
  }

  let link = createLink(inner, props)

  function open(): void {
    const previous = owners.get(store)?.[slot]
    if (previous && previous.key !== link.key) {
      previous.stop!()
      link.reset()
    } else if (previous && previous.storage === link.storage && inner.recipe.store) {
      // Two links to one store would each take the other's write for a change to merge.
      link = previous
    }
    owners.set(store, { ...owners.get(store), [slot]: link })
    leave = link.open(announce)
    changes.emit()
  }

  onMount(() => {
    inner.start()
    isMounted = true
    open()
    return () => {
      isMounted = false
      leave()
      inner.stop()
    }
  })

  return {
    ...source,
    actions: fromKeys(inner.recipe.port.actions, (name) => (...args) => {
      const result = inner.actions[name]!(...args)
      host.expect?.()
      // A child's clean-up runs after the provider's, and what it changes is stored too.
      if (!isMounted && owners.get(store)?.[slot] === link) link.open(announce)()
      return result
    }),
    // The render that brings a new key must not show the last key's data to its effects.
    preview: (recipe) =>
      recipe.props!.storageKey === link.key
        ? source.preview!(recipe)
        : { ...source.getFields(), ...link.blank(), ...flag },
    update() {
      if (props().storageKey === link.key) return
      link = createLink(inner, props)
      if (isMounted) {
        leave()
        open()
      }
      host.rerender?.({})
    },
  }
}
