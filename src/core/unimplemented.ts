import { PortError } from './PortError'
import type { Observer, PortDefinition, Source } from './source'

/** Takes calls that nobody implemented: each action warns once in an app, and throws in a test. */
export function unimplemented(
  port: PortDefinition,
  observer: Observer | undefined,
): Source['call'] {
  const warned = new Set<string>()
  return (action) => {
    const error = new PortError(
      'unimplemented-action',
      `nothing implements "${action}" of the "${port.name}" port. Provide an adapter that does.`,
    )
    if (observer?.strict) throw error
    if (!warned.has(action)) console.warn(error.message)
    warned.add(action)
  }
}
