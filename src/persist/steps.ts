import { isThenable } from '../utils/values'

/** Code that reads like an `async` function, but stays synchronous until it yields a promise. */
export type Steps<Result = void> = Generator<unknown, Result, unknown>

/** Gives a promise only if a step had to wait. */
export function run(steps: Steps, step = steps.next()): PromiseLike<void> | undefined {
  while (!step.done && !isThenable(step.value)) step = steps.next(step.value)
  if (step.done) return undefined
  return (step.value as PromiseLike<unknown>).then(
    (value) => run(steps, steps.next(value)),
    (error) => run(steps, steps.throw(error)),
  )
}
