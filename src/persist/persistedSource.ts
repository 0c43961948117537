import { flatten } from '../core/adapter'
import { cannotLoad } from '../core/checks'
import type { Source } from '../core/source'
import { overlay, type WrapperContext } from '../core/wrapAdapter'
import { pick } from '../utils/values'
import { KeySync } from './KeySync'
import type { Settings } from './types'
import { Unrendered } from './Unrendered'

// Whose data each store holds, by port and fields. An outside store outlives a provider, and must
// be reset all the same when the next provider comes with another user's key.
const owners = new WeakMap<object, Record<string, KeySync>>()

/** The parts of a source that `persist` changes. It has one `KeySync` for each key in turn. */
export function persistedSource({
  inner,
  getProps,
  onMount,
  notify,
}: WrapperContext<Settings>): Partial<Source<Settings>> {
  if (!inner.source.load) throw cannotLoad(inner.adapter)
  const { fields, loading } = getProps()
  const store = flatten(inner.adapter).find((adapter) => adapter.store)?.store ?? inner
  const slot = String([inner.port.name, fields])
  const loadingFlag = loading ? { [loading]: true } : undefined
  const flagged = overlay(inner, () => (sync.isLoading ? loadingFlag : undefined))
  const unrendered = new Unrendered(inner)
  let sync = new KeySync(inner, unrendered, getProps)
  /** The fields as a server has them: what they began as, and what was loaded into them. */
  let withoutStorage = inner.getFields()
  let isMounted = false
  let leave: (() => void) | undefined

  const getOwner = (): KeySync | undefined => owners.get(store)?.[slot]

  function takeOverStore(): void {
    const previous = getOwner()
    if (previous && previous.key !== sync.key) {
      previous.stop()
      sync.state.reset()
    } else if (previous && previous.storage === sync.storage && inner.adapter.store) {
      // Two of them on one store would each take the other's write for a change to merge.
      sync = previous
    }
    owners.set(store, { ...owners.get(store), [slot]: sync })
    leave = sync.join(notify)
    notify()
  }

  onMount(() => {
    isMounted = true
    takeOverStore()
    return () => {
      isMounted = false
      leave?.()
      unrendered.releaseCalls()
    }
  })

  return {
    getFields: flagged.getFields,
    isRestoring: () => sync.isLoading,
    call(action, args) {
      const result = inner.actions[action]!(...args)
      if (isMounted) unrendered.expectCall()
      else if (getOwner() === sync) {
        // A child's clean-up runs after the provider's, and what it changes is stored too.
        const leaveAgain = sync.join(notify)
        leaveAgain()
      }
      return result
    },
    load(patch) {
      unrendered.load(patch)
      withoutStorage = { ...withoutStorage, ...patch }
    },
    getServerFields() {
      const ofStore = flagged.getServerFields()
      if (ofStore || !sync.state.hasFound) return ofStore
      // A scope reads storage before React hydrates, and the server could not.
      return { ...flagged.getFields(), ...pick(withoutStorage, fields) }
    },
    // The render that brings a new key must not show the last key's data to its effects.
    preview: (adapter) =>
      adapter.props!.storageKey === sync.key
        ? flagged.preview(adapter)
        : { ...flagged.getFields(), ...sync.state.getBlank(), ...loadingFlag },
    update() {
      if (getProps().storageKey === sync.key) return
      sync = new KeySync(inner, unrendered, getProps)
      if (!isMounted) return
      leave?.()
      takeOverStore()
    },
  }
}
