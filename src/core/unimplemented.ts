import type { Functions, Host, PortInfo } from './internals'
import { PortError } from './PortError'
import { fromKeys } from './values'

/** Actions that nobody implemented: each warns once in an app, and throws in a test. */
export const unimplemented = (port: PortInfo, host: Host): Functions =>
  fromKeys(port.actions, (action) => {
    let hasWarned: boolean | undefined
    return () => {
      const error = new PortError(
        'unimplemented-action',
        `nothing implements "${action}" of the "${port.name}" port. Provide an adapter that does.`,
      )
      if (host.environment.observer?.strict) throw error
      if (!hasWarned) console.warn(error.message)
      hasWarned = true
    }
  })
