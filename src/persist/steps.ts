import { isThenable } from '../core/values'

/** Code that reads like an `async` function, but stays synchronous until it meets a promise. */
export type Steps<Result = void> = Generator<unknown, Result, unknown>

/** `await`, for steps. */
export function* wait<Value>(value: Value): Steps<Awaited<Value>> {
  return (yield value) as Awaited<Value>
}

/** Gives a promise only if a step had to wait. */
export function run(steps: Steps, next = steps.next()): PromiseLike<void> | undefined {
  while (!next.done) {
    if (isThenable(next.value)) {
      return next.value.then(
        (value) => run(steps, steps.next(value)),
        (error) => run(steps, steps.throw(error)),
      )
    }
    next = steps.next(next.value)
  }
}
