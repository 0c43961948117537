const brand = Symbol.for('stateport.error')

/** Every error that Stateport raises. The message names the cause and the remedy. */
export class PortError extends Error {
  /** A stable name for the kind of fault, such as `'missing-provider'`. */
  readonly code: string

  constructor(code: string, message: string, options?: ErrorOptions) {
    super(`stateport: ${message}`, options)
    this.name = 'PortError'
    this.code = code
    Object.assign(this, { [brand]: true })
  }

  /** Recognises errors from another copy of the package too. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return this === PortError ? brand in Object(value) : super[Symbol.hasInstance](value)
  }
}
