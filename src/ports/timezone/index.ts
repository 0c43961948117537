'use client'

import { createHook, createProvider, type PortHook, type PropsProvider } from '../..'
import { timezonePort, type Timezone } from './port'

export * from './core'
export { useDeviceTimezone } from './useDeviceTimezone'

export const useTimezone: PortHook<Timezone, object> = /* @__PURE__ */ createHook(timezonePort)
export const TimezoneProvider: PropsProvider<Timezone> =
  /* @__PURE__ */ createProvider(timezonePort)
