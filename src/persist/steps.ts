/** Code that reads like an `async` function, but stays synchronous until it yields a promise. */
export type Steps<Result = void> = Generator<unknown, Result, unknown>

/** Gives a promise only if a step had to wait. */
export function run(steps: Steps, next = steps.next()): PromiseLike<void> | undefined {
  if (next.done) return
  return (next.value as Partial<Promise<unknown>> | undefined)?.then
    ? (next.value as PromiseLike<unknown>).then(
        (value) => run(steps, steps.next(value)),
        (error) => run(steps, steps.throw(error)),
      )
    : run(steps, steps.next(next.value))
}
