import { useCallback, useMemo, useRef, useState } from 'react'
import { checkName } from '../core/checks'
import { portDefinition } from '../core/definePort'
import type { Port } from '../core/types'
import { attempt } from '../reads/Evaluator'
import { isObject, isThenable, type Functions } from '../utils/values'
import { usePortActions } from './usePortActions'

/** How a component's latest call of an action stands. */
export interface ActionState<Data = unknown> {
  readonly isPending: boolean
  /** What the call resolved to, or its `unwrap()` where it has one. */
  readonly data: Data | undefined
  readonly error: unknown
  /** Forgets the call. It does not cancel it. */
  readonly reset: () => void
}

const blank: Omit<ActionState, 'reset'> = { isPending: false, data: undefined, error: undefined }

export function useAction(port: Port, name: string): [Functions[string], ActionState] {
  const definition = portDefinition(port)
  checkName(definition, name, definition.actions)
  const action = (usePortActions(port) as Functions)[name]!
  const [state, setState] = useState(blank)
  const latestCall = useRef<object>(undefined)

  const run = useCallback(
    (...args: unknown[]) => {
      const call = {}
      latestCall.current = call
      function show(change: Partial<ActionState>): void {
        if (latestCall.current === call) setState({ ...blank, ...change })
      }
      try {
        const result = action(...args)
        follow(result, show)
        return result
      } catch (error) {
        show({ error })
        throw error
      }
    },
    [action],
  )

  const reset = useCallback(() => {
    latestCall.current = undefined
    setState(blank)
  }, [])

  return useMemo(() => [run, { ...state, reset }], [run, state, reset])
}

function follow(result: unknown, show: (change: Partial<ActionState>) => void): void {
  const { value: outcome, hasThrown } = attempt(() => unwrap(result))
  if (hasThrown) return show({ error: outcome })
  if (!isThenable(outcome)) return show({ data: outcome })
  show({ isPending: true })
  outcome.then(
    (data) => show({ data }),
    (error) => show({ error }),
  )
}

/** A thunk's promise resolves even when it has failed. Only its `unwrap()` tells. */
function unwrap(result: unknown): unknown {
  const canUnwrap = isObject(result) && typeof result.unwrap === 'function'
  return canUnwrap ? (result as { unwrap: () => unknown }).unwrap() : result
}
