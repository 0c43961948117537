import { afterEach, beforeEach, expect } from 'vitest'
import { slowMiddleware } from './slowMiddleware'

let logged: string[] = []

/** What has been logged as an error or warning. A test that expects some must take them. */
export const takeLogs = () => logged.splice(0).filter((text) => !slowMiddleware.test(text))

export function failOnConsole() {
  const { error, warn } = console
  beforeEach(() => {
    logged = []
    console.error = console.warn = (...parts) => void logged.push(parts.map(String).join(' '))
  })
  afterEach(() => {
    Object.assign(console, { error, warn })
    expect(takeLogs(), 'unexpected console output').toEqual([])
  })
}
