/** Ends the command with a message and no stack. Nothing has been written. */
export class CommandError extends Error {
  /** 2 when the command was called wrongly, and 1 otherwise. */
  constructor(
    message: string,
    readonly exitCode: 1 | 2 = 1,
  ) {
    super(message)
  }
}
