import { createElement, StrictMode } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { PortError } from '../core/PortError'
import type { BackendSetUp } from '../react/backend'
import { observe } from '../react/observe'
import type { Mounted } from './Mounted'

const globals = globalThis as { IS_REACT_ACT_ENVIRONMENT?: boolean | undefined }
let running = 0
let wasActing: boolean | undefined

/** Renders a backend with no children, under StrictMode. */
export function mountInReact(setUp: BackendSetUp): Mounted {
  if (typeof document === 'undefined') {
    throw new PortError(
      'needs-dom',
      'a backend with hooks or a wrapper is rendered, so it needs a DOM. Run this test under jsdom.',
    )
  }
  // Updates arrive from real timers and servers, as in production, so `act` is not expected.
  if (!running++) wasActing = globals.IS_REACT_ACT_ENVIRONMENT
  globals.IS_REACT_ACT_ENVIRONMENT = false

  const errors: unknown[] = []
  const root = createRoot(document.createElement('div'), {
    onUncaughtError: (error) => errors.push(error),
  })
  const { Root, find } = observe({ strict: true })
  const flush: Mounted['flush'] = (change) => {
    const result = flushSync(change)
    if (errors.length) throw errors[0]
    return result
  }
  const stop = (): void => {
    root.unmount()
    if (!--running) globals.IS_REACT_ACT_ENVIRONMENT = wasActing
  }
  try {
    flush(() => root.render(createElement(StrictMode, null, createElement(Root, setUp))))
  } catch (error) {
    stop()
    throw error
  }
  return { find, flush, stop }
}
