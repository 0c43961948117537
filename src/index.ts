'use client'

export {
  action,
  createScope,
  definePort,
  fixed,
  fromStore,
  lookup,
  memory,
  override,
  PortError,
  query,
  querySource,
  skip,
} from './core'
export type * from './core'
export { createHook, type PortHook } from './react/createHook'
export { createHooks, type PortHooks } from './react/createHooks'
export { createProvider, type PropsProvider } from './react/createProvider'
export { fromHook, type HookOptions } from './react/fromHook'
export { PortProvider, type PortProviderProps } from './react/PortProvider'
export type { ActionState } from './react/useAction'
export { usePort, type PortValue } from './react/usePort'
export { usePortActions } from './react/usePortActions'
export { usePortEntry } from './react/usePortEntry'
export { withHooks, type WithHooks } from './react/withHooks'
export { withPort, type WithPort } from './react/withPort'
