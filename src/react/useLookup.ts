import type { Answer } from '../core/source'
import type { Port } from '../core/types'
import type { InstanceReads } from '../reads/InstanceReads'
import type { Read } from '../reads/Read'
import type { ReadTable } from '../reads/ReadTable'
import type { Subscribe } from '../utils/emitter'
import { useProvided, type Provided } from './contexts'
import { useSyncExternalStore } from './useSyncExternalStore'

export function useLookup(port: Port, name: string, args: unknown[]): unknown {
  const provided = useProvided(port)
  const read = tableOf(provided, name).find(args)
  return useRead(read, read.watch, provided.answers?.[name])
}

export const tableOf = ({ watcher }: Provided, name: string): ReadTable =>
  (watcher.instance.reads as InstanceReads).tables[name]!

/** `previewed` is the answer for this render, when it comes from React and not from a store. */
export function useRead(
  read: Pick<Read, 'getState' | 'getServerState' | 'preview'>,
  subscribe: Subscribe,
  previewed: Answer | undefined,
): unknown {
  const getPreview = previewed && (() => read.preview(previewed))
  return useSyncExternalStore(
    subscribe,
    getPreview ?? read.getState,
    getPreview ?? read.getServerState,
  )
}
