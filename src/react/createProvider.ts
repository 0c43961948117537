import { createElement, type FunctionComponent, type ReactNode } from 'react'
import { portDefinition } from '../core/definePort'
import { fixed } from '../core/fixed'
import type { Fake } from '../core/readTypes'
import type { Port } from '../core/types'
import { PortProvider } from './PortProvider'

/** A component that provides a port from its props. Fields that are left out have their defaults. */
export type PropsProvider<Members> = FunctionComponent<Fake<Members> & { children?: ReactNode }>

/** Makes a port's own provider, such as `CartProvider`. Props arrive in the same commit. */
export function createProvider<Members>(port: Port<Members>): PropsProvider<Members> {
  const Provider: PropsProvider<Members> = ({ children, ...members }) =>
    createElement(
      PortProvider,
      { adapters: [fixed(port, members as Partial<Members>, { name: 'createProvider' })] },
      children,
    )
  Provider.displayName = `Provider(${portDefinition(port).name})`
  return Provider
}
