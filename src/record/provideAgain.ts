import { useContext } from 'react'
import { defineAdapter } from '../core/adapter'
import { kindOf } from '../core/members'
import type { QueryResult } from '../core/readTypes'
import type { Answer, RunningInstance, Source } from '../core/source'
import type { Adapter } from '../core/types'
import { passTo } from '../core/wrapAdapter'
import type { HookAdapter } from '../react/adapterHooks'
import { contextOf, type Provided } from '../react/contexts'
import { querySource } from '../reads/querySource'
import { fromKeys, pick } from '../utils/values'

/**
 * An adapter for an instance that is provided further up. What that provider previews is passed on
 * in the same render, so components below render just as often as without it.
 */
export function provideAgain(instance: RunningInstance): Adapter {
  const definition: HookAdapter<Provided | undefined> = {
    port: instance.port,
    name: instance.adapter.name,
    store: instance,
    use: function useProvidedAbove() {
      return { props: useContext(contextOf(instance.port.name)) }
    },
    create: () => sourceOver(instance),
  }
  return defineAdapter(definition)
}

function sourceOver(instance: RunningInstance): Source<Provided | undefined> {
  const { port } = instance
  const shared = fromKeys(port.reads, (name) => ({ given: sharedQuery(instance, name) }))
  return {
    ...passTo(instance),
    preview: ({ props }) => props?.preview && pick(props.preview, port.fields),
    answer(name, next): Answer | undefined {
      const answer = next?.props?.answers?.[name] ?? instance.source.answer?.(name)
      const isQuery = kindOf(port.shape[name]) === 'query'
      // No library would keep such a function from loading twice, for readers above and below.
      const isBare = typeof answer?.given === 'function' && !answer.followsRenders
      return isQuery && isBare ? shared[name] : answer
    },
  }
}

const sharedQuery = (instance: RunningInstance, name: string): object =>
  querySource((...args: unknown[]) => {
    const { getState, subscribe } = instance.read(name, ...args)
    const getResult = getState as () => QueryResult
    return { getState: getResult, subscribe, refetch: () => getResult().refetch() }
  })
