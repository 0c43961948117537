import { adapterDefinition, flatten } from '../core/adapter'
import { cannotLoad, checkKnown } from '../core/checks'
import { PortError } from '../core/PortError'
import type { Source } from '../core/source'
import type { Adapter, FieldName } from '../core/types'
import { overlay, wrapAdapter, type WrapperContext } from '../core/wrapAdapter'
import { pick } from '../utils/values'
import { persistedMark } from './isPersisted'
import { createLink, type Link } from './link'
import type { PersistOptions, Settings } from './types'
import { Unrendered } from './Unrendered'

/** Stores some of an adapter's fields, and keeps tabs in step. The adapter must have `load`. */
export function persist<Members, Derived, Name extends FieldName<NoInfer<Members>>>(
  adapter: Adapter<Members, Derived>,
  options: PersistOptions<NoInfer<Members>, Name>,
): Adapter<Members, Derived> {
  const { port } = adapterDefinition(adapter)
  const props = { ...options, [persistedMark]: true } as unknown as Settings
  const { storageKey, fields, loading } = props
  if (!storageKey || typeof storageKey !== 'string' || !Array.isArray(fields)) {
    throw new PortError(
      'invalid-option',
      `persisting the "${port.name}" port needs a \`storageKey\` and a list of \`fields\`.`,
    )
  }
  checkKnown(port, pick({}, fields.concat(loading ?? [])), port.fields)
  return wrapAdapter(adapter, { name: 'persist', props, create: createPersisted }, options)
}

// Whose data each store holds. An outside store outlives a provider, and must be reset all the same
// when the next provider comes with another user's key.
const owners = new WeakMap<object, Record<string, Link>>()

function createPersisted({
  inner,
  getProps,
  onMount,
  notify,
}: WrapperContext<Settings>): Partial<Source<Settings>> {
  if (!inner.source.load) throw cannotLoad(inner.adapter)
  const { fields, loading } = getProps()
  const store = flatten(inner.adapter).find((adapter) => adapter.store)?.store ?? inner
  const slot = String([inner.port.name, fields])
  const flag = loading ? { [loading]: true } : undefined
  const flagged = overlay(inner, () => (link.isLoading ? flag : undefined))
  const unrendered = new Unrendered(inner)
  let link = createLink(inner, unrendered, getProps)
  /** The fields as a server has them: what they began as, and what was loaded into them. */
  let withoutStorage = inner.getFields()
  let leave: () => void
  let isMounted = false

  function open(): void {
    const previous = owners.get(store)?.[slot]
    if (previous && previous.key !== link.key) {
      previous.stop!()
      link.reset()
    } else if (previous && previous.storage === link.storage && inner.adapter.store) {
      // Two links to one store would each take the other's write for a change to merge.
      link = previous
    }
    owners.set(store, { ...owners.get(store), [slot]: link })
    leave = link.open(notify)
    notify()
  }

  onMount(() => {
    isMounted = true
    open()
    return () => {
      isMounted = false
      leave()
      unrendered.releaseCalls()
    }
  })

  return {
    getFields: flagged.getFields,
    isRestoring: () => link.isLoading,
    call(action, args) {
      const result = inner.actions[action]!(...args)
      if (isMounted) unrendered.expectCall()
      // A child's clean-up runs after the provider's, and what it changes is stored too.
      else if (owners.get(store)?.[slot] === link) link.open(notify)()
      return result
    },
    load(patch) {
      unrendered.load(patch)
      withoutStorage = { ...withoutStorage, ...patch }
    },
    getServerFields() {
      const ofStore = flagged.getServerFields()
      if (ofStore || !link.hasFound) return ofStore
      // A scope reads storage before React hydrates, and the server could not.
      return { ...flagged.getFields(), ...pick(withoutStorage, fields) }
    },
    // The render that brings a new key must not show the last key's data to its effects.
    preview: (adapter) =>
      adapter.props!.storageKey === link.key
        ? flagged.preview(adapter)
        : { ...flagged.getFields(), ...link.blank(), ...flag },
    update() {
      if (getProps().storageKey === link.key) return
      link = createLink(inner, unrendered, getProps)
      if (!isMounted) return
      leave()
      open()
    },
  }
}
