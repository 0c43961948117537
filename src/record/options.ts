export interface RecordOptions {
  /** The module that exports `ports`, as the recording should import it, such as `'@/ports'`. */
  portsFrom: string
  /**
   * Adds rules for what to hide. It is asked about each value, by a path such as `users.list.0.email`.
   * Return `true` for a stand-in, or another value to write that. Default: only the built-in rules.
   */
  redact?: ((path: string, value: unknown) => unknown) | undefined
}
