import { useContext } from 'react'
import { portDefinition } from '../core/definePort'
import type { Actions, Port } from '../core/types'
import { EnvironmentContext } from './contexts'

/** A port's actions. No change of state re-renders the component. */
export function usePortActions<Members>(port: Port<Members>): Readonly<Actions<Members>> {
  return useContext(EnvironmentContext).find(portDefinition(port)).actions as Actions<Members>
}
