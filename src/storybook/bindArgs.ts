import { deepEqual } from '../utils/equality'
import type { RunningInstance } from '../core/source'
import type { Values } from '../utils/values'
import { PortError } from '../core/PortError'

export interface ArgBinding {
  /** Loads the arg if its Control has changed it. */
  receive: (args: Values) => void
  /** Sends the field's changes to the arg, until the returned function is called. */
  publish: (update: (args: Values) => void) => () => void
}

export function bindArg(
  arg: string,
  path: string,
  find: (portName: string) => RunningInstance,
): ArgBinding {
  const dot = path.lastIndexOf('.')
  const field = path.slice(dot + 1)
  const instance = find(path.slice(0, dot))
  const { port } = instance.adapter
  if (!port.fields.includes(field) || port.secret.includes(field)) {
    throw new PortError(
      'unknown-member',
      `the arg "${arg}" cannot be bound to "${path}". ` +
        `Name a field of the "${port.name}" port that is not derived or secret.`,
    )
  }
  const read = (): unknown => instance.getFields()[field]
  const declared = read()
  let received: unknown
  let shared = declared
  // Storybook answers each update with a render, later. By then the field may have moved on.
  const sent: unknown[] = []

  return {
    receive({ [arg]: value }) {
      if (deepEqual(received, (received = value))) return
      const echo = sent.findIndex((own) => deepEqual(own, value))
      if (sent.splice(0, echo + 1).length) return
      instance.load({ [field]: (shared = value === undefined ? declared : value) })
    },
    publish: (update) =>
      instance.subscribe(() => {
        if (deepEqual(shared, (shared = read()))) return
        sent.push(shared)
        update({ [arg]: shared })
      }),
  }
}
