import type { Port } from '../core/types'
import { catchUp } from '../utils/catchUp'
import type { Subscribe } from '../utils/emitter'
import { useProvided } from './contexts'
import type { FieldWatcher } from './FieldWatcher'
import { useSyncExternalStore } from './useSyncExternalStore'

interface FieldStore {
  subscribe: Subscribe
  getSnapshot: () => unknown
  getServerSnapshot: () => unknown
}

/** A hook for one field. All its readers share one store, so a component allocates nothing. */
export function createFieldHook(port: Port, name: string): () => unknown {
  const stores = new WeakMap<FieldWatcher, FieldStore>()

  function createStore(watcher: FieldWatcher): FieldStore {
    const { listeners } = watcher.field(name)
    const store: FieldStore = {
      subscribe(listener) {
        watcher.retain()
        listeners.add(listener)
        catchUp(listener)
        return () => {
          listeners.delete(listener)
          watcher.release()
        }
      },
      getSnapshot: () => watcher.getMembers()[name],
      getServerSnapshot: () => watcher.serverMembers[name],
    }
    stores.set(watcher, store)
    return store
  }

  return function useField() {
    const { watcher, preview } = useProvided(port)
    const store = stores.get(watcher) ?? createStore(watcher)
    const getPreview = preview && (() => preview[name])
    return useSyncExternalStore(
      store.subscribe,
      getPreview ?? store.getSnapshot,
      getPreview ?? store.getServerSnapshot,
    )
  }
}
