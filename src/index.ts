'use client'

export {
  action,
  createScope,
  definePort,
  fixed,
  fromStore,
  memory,
  override,
  PortError,
} from './core'
export type * from './core'
export { createHook, type PortHook } from './react/createHook'
export { createProvider, type PropsProvider } from './react/createProvider'
export { fromHook, type HookOptions } from './react/fromHook'
export { PortProvider, type PortProviderProps } from './react/PortProvider'
export { usePort, type PortValue } from './react/usePort'
export { usePortActions } from './react/usePortActions'
export { usePortEntry } from './react/usePortEntry'
export { withPort, type WithPort } from './react/withPort'
