import type { Call, PortDefinition } from './source'

/** Shown in place of a secret. */
export const HIDDEN = '[hidden]'

/** A call's arguments, as they may be shown. */
export const visibleArgs = (port: PortDefinition, { action, args }: Call): unknown[] =>
  port.secret.includes(action) ? args.map(() => HIDDEN) : args
