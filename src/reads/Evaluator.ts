import type { Answer } from '../core/source'

/** An answer that has committed, with a number that is another whenever the answer is. */
export interface CurrentAnswer extends Answer {
  version: number
}

/** Works out one lookup or query for one list of arguments. Lookups and queries differ only here. */
export interface Evaluator {
  /** The value for this answer. It keeps its identity until it changes, and it may throw. */
  evaluate(answer: CurrentAnswer): unknown
  /** The same for an answer that has not committed. It does not change what `evaluate` gives. */
  preview(answer: Answer): unknown
  /** Called for the first reader. `onChange` tells of a change that the instance does not. */
  start?(onChange: () => void): void
  /** Called when the last reader has left. */
  stop?(): void
}

/** How a call ended. */
export interface Outcome {
  value: unknown
  hasThrown: boolean
}

export function attempt(run: () => unknown): Outcome {
  try {
    return { value: run(), hasThrown: false }
  } catch (error) {
    return { value: error, hasThrown: true }
  }
}

/** An evaluator that tells of everything that another gives or throws. */
export function telling(
  evaluator: Evaluator,
  onValue: (value: unknown, hasThrown: boolean) => void,
): Evaluator {
  function tell(run: () => unknown): unknown {
    const { value, hasThrown } = attempt(run)
    onValue(value, hasThrown)
    if (hasThrown) throw value
    return value
  }
  return {
    evaluate: (answer) => tell(() => evaluator.evaluate(answer)),
    preview: (answer) => tell(() => evaluator.preview(answer)),
    start: (onChange) => evaluator.start?.(onChange),
    stop: () => evaluator.stop?.(),
  }
}
