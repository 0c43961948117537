import * as React from 'react'

type Act = (change: () => void) => unknown

const globals = globalThis as { IS_REACT_ACT_ENVIRONMENT?: boolean | undefined }

// React 18.2 has only the second name, and a bundler refuses an import that it cannot find.
const names = ['act', 'unstable_act'] as const

/** Makes a change and renders it, on whichever renderer the test uses. */
export function act(change: () => void): void {
  const react = React as Partial<Record<(typeof names)[number], Act>>
  const reactAct = names.map((name) => react[name]).find(Boolean)
  // A production build of React 19 has neither, and does not warn.
  if (!reactAct) return change()

  // Browser-mode runners and `waitFor` turn the flag off, and `act` warns without it.
  const wasActing = globals.IS_REACT_ACT_ENVIRONMENT
  globals.IS_REACT_ACT_ENVIRONMENT = true
  let failure: { error: unknown } | undefined
  try {
    reactAct(() => {
      // An error that passes through `act` leaves its queue open, and later updates wait in it.
      try {
        change()
      } catch (error) {
        failure = { error }
      }
    })
  } finally {
    globals.IS_REACT_ACT_ENVIRONMENT = wasActing
  }
  if (failure) throw failure.error
}
