// Jest and Vitest both provide these, and their own types need a newer TypeScript than some apps have.
interface Runner {
  test(name: string, run: () => unknown): void
  afterEach(run: () => unknown): void
  expect(value: unknown): { toEqual(value: unknown): void; toMatch(pattern: RegExp): void }
}

export const { test, afterEach, expect } = globalThis as unknown as Runner

const logged: unknown[] = []
console.error = console.warn = (...args) => logged.push(args)
afterEach(() => expect(logged.splice(0)).toEqual([]))
