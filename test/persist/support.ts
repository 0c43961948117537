import { createScope, definePort, memory } from 'stateport/core'
import { persist } from 'stateport/persist'
import { expect, onTestFinished } from 'vitest'

/** Runs a port with these defaults, and stores all its fields under "k". */
export function openFields(defaults, storage, options?) {
  const port = definePort(Object.keys(defaults).join('-'), defaults)
  const errors = []
  const scope = createScope([
    persist(
      memory(port, () => ({})),
      {
        storage,
        storageKey: 'k',
        fields: Object.keys(defaults),
        onError: (error) => errors.push(error),
        ...options,
      },
    ),
  ])
  onTestFinished(scope.dispose)
  const { getState, load } = scope.get(port)
  return { getState, set: load, errors, close: scope.dispose }
}

/** Matches a report with this code whose message has this text. */
export const reported = (code, text) => ({ code, message: expect.stringContaining(text) })
