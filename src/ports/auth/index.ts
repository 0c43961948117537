'use client'

import { createHook, createProvider, type PortHook, type PropsProvider } from '../..'
import { authPort, type Auth, type AuthDerived } from './port'

export * from './core'

export const useAuth: PortHook<Auth, AuthDerived> = /* @__PURE__ */ createHook(authPort)
export const AuthProvider: PropsProvider<Auth> = /* @__PURE__ */ createProvider(authPort)
