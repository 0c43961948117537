// A named import would fail on React 17 before anything here could say why.
import * as React from 'react'
import { PortError } from '../core/PortError'

export const useSyncExternalStore: typeof React.useSyncExternalStore = React.useSyncExternalStore

// In this order, a supported React needs no `process`. A production bundle drops the check.
if (!useSyncExternalStore && process.env.NODE_ENV !== 'production') {
  throw new PortError(
    'unsupported-version',
    `Hooks and providers need react 18.2 or later, and found ${React.version}. Upgrade it, or use only the \`core\` entries.`,
  )
}
