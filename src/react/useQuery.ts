import { useCallback, useMemo, useRef } from 'react'
import type { QueryResult } from '../core/readTypes'
import type { Answer } from '../core/source'
import type { Port } from '../core/types'
import { toResult, withPreviousData } from '../reads/queryResult'
import type { Read } from '../reads/Read'
import type { ReadTable } from '../reads/ReadTable'
import { skip } from '../reads/skip'
import { useProvided } from './contexts'
import { useCommitEffect } from './useCommitEffect'
import { tableOf } from './useLookup'
import { useSyncExternalStore } from './useSyncExternalStore'

/** The last data that a component showed, and where it came from. */
interface Previous {
  table: ReadTable
  read: Read
  data: unknown
}

export function useQuery(port: Port, name: string, args: unknown[]): QueryResult {
  const provided = useProvided(port)
  const table = tableOf(provided, name)
  const read = args[0] === skip ? undefined : table.find(args)
  const own = useOwnResult(read, provided.answers?.[name])

  const committed = useRef(own)
  const previous = useRef<Previous>(undefined)
  useCommitEffect(() => {
    committed.current = own
    if (!read || !table.definition.keepPrevious) return
    // Data that its own request has dropped, as when a cache is reset, is not kept.
    const isOwn = own.data !== undefined || previous.current?.read === read
    if (isOwn) previous.current = { table, read, data: own.data }
  })
  const refetch = useCallback(() => committed.current.refetch(), [])

  /* eslint-disable react-hooks/refs -- it changes only on commit, to what that commit showed */
  const kept = previous.current
  const mayKeep = own.data === undefined && kept?.table === table && kept.read !== read
  const data = mayKeep ? kept.data : undefined
  return useMemo(() => ({ ...withPreviousData(own, data), refetch }), [own, data, refetch])
  /* eslint-enable react-hooks/refs */
}

const idle = /* @__PURE__ */ toResult({ status: 'idle' }, undefined, async () => {})

/** Unlike a lookup, a query that came with a render may change before a late boundary hydrates. */
function useOwnResult(read: Read | undefined, previewed: Answer | undefined): QueryResult {
  const subscribe = useCallback((listener: () => void) => watch(read, listener), [read])
  const getResult = (): unknown => (previewed ? read?.preview(previewed) : read?.getState())
  const result = useSyncExternalStore(subscribe, getResult, () => read?.getServerState(previewed))
  return (result as QueryResult | undefined) ?? idle
}

function watch(read: Read | undefined, listener: () => void): () => void {
  if (!read) return () => {}
  const unsubscribe = read.watch(listener)
  return () => {
    // StrictMode, or a reader that takes this one's place, subscribes again in the same task. The
    // request is held until then, so that it is not made twice.
    const release = read.subscribe(() => {})
    unsubscribe()
    void Promise.resolve().then(release)
  }
}
