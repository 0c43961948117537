import { useContext } from 'react'
import { findInstance } from '../core/createInstance'
import { infoOf } from '../core/definePort'
import type { Actions, Port } from '../core/types'
import { EnvironmentContext } from './contexts'

/** A port's actions. No change of state re-renders the component. */
export function usePortActions<Members>(port: Port<Members>): Readonly<Actions<Members>> {
  return findInstance(useContext(EnvironmentContext), infoOf(port)).actions as Actions<Members>
}
