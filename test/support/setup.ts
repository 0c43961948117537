import '@testing-library/jest-dom/vitest'
import { cleanup, configure } from '@testing-library/react'
import { afterEach, vi } from 'vitest'
import { failOnConsole } from './console'

Object.assign(globalThis, { IS_REACT_ACT_ENVIRONMENT: true })
configure({ reactStrictMode: true, asyncUtilTimeout: 5000 })
failOnConsole()
afterEach(() => {
  cleanup()
  vi.useRealTimers()
  vi.restoreAllMocks()
  globalThis.localStorage?.clear()
})
