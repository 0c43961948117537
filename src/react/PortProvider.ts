import { createElement, useState, type ReactNode } from 'react'
import { adaptersByPort } from '../core/adapter'
import type { LendingScope, Scope } from '../core/createScope'
import type { Placement } from '../core/Environment'
import type { Adapter } from '../core/types'
import { hasHooks } from './adapterHooks'
import { identityOf, InstanceProvider } from './InstanceProvider'
import { useCommitEffect } from './useCommitEffect'

export type PortProviderProps = { children?: ReactNode } & (
  | {
      /** Read like nested providers. When a port is listed twice, the later adapter wins. */
      adapters: readonly Adapter[]
      scope?: never
    }
  | {
      /** Instances that outlive the tree. The provider never disposes of them. */
      scope: Scope
      adapters?: never
    }
)

/** Provides the listed ports to the tree below, which inherits the rest. */
export function PortProvider({ adapters, scope, children }: PortProviderProps): ReactNode {
  const listed = adaptersByPort(adapters ?? (scope as LendingScope | undefined)?.['~adapters'])
  // Kept here rather than in each `InstanceProvider`, so an instance survives a change to the list.
  const [committed] = useState(() => new Map<string, Placement>())
  useCommitEffect(() => {
    for (const name of committed.keys()) if (!listed.has(name)) committed.delete(name)
  })
  return [...listed.values()].reduceRight((below, adapter) => {
    // Each calls its adapter's hooks, so another adapter's hooks need another component.
    const key = hasHooks(adapter) ? String(identityOf(adapter)) : ''
    return createElement(InstanceProvider, { key, adapter, committed }, below)
  }, children)
}
