// Jest and Vitest both provide these, and their own types need a newer TypeScript than some apps have.
interface Runner {
  test(name: string, run: () => unknown): void
  afterEach(run: () => unknown): void
  expect(value: unknown): { toEqual(value: unknown): void; toMatch(pattern: RegExp): void }
}

export const { test, afterEach, expect } = globalThis as unknown as Runner

// Redux Toolkit's warning of a slow check tells only of a busy machine.
const slowMiddleware = /^\w+StateInvariantMiddleware took \d+ms/

const logged: unknown[] = []
console.error = console.warn = (...args) => {
  if (!slowMiddleware.test(String(args[0]))) logged.push(args)
}
afterEach(() => expect(logged.splice(0)).toEqual([]))
