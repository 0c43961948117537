import type { Call, PortInfo } from './internals'

export const HIDDEN = '[hidden]'

/** A call's arguments, as they may be shown. */
export const visibleArgs = (port: PortInfo, { action, args }: Call): unknown[] =>
  port.secret.includes(action) ? args.map(() => HIDDEN) : args
