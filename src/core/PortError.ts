const brand = Symbol.for('stateport.error')

/** Every error that Stateport raises. The message names the cause and the remedy. */
export class PortError extends Error {
  /** A stable name for the kind of fault, such as `'missing-provider'`. */
  declare readonly code: string

  constructor(code: string, message: string, options?: ErrorOptions) {
    super(`stateport: ${message}`, options)
    this.name = 'PortError'
    this.code = code
    ;(this as Record<symbol, unknown>)[brand] = true
  }

  /** Recognises errors from another copy of the package too. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return this === PortError ? brand in Object(value) : super[Symbol.hasInstance](value)
  }
}

/** Refuses an argument of the wrong kind. */
export const expected: (kind: string, what: string) => never = (kind, what) => {
  throw new PortError(`invalid-${kind}`, `expected ${what}.`)
}
