/** Pass it to a query's hook in place of the arguments, and nothing loads. */
export const skip: unique symbol = Symbol.for('stateport.skip')

// A bare `typeof skip` loses this name, and an app's declarations could not then export a query's hook.
export type Skip = typeof skip & { readonly '~skip'?: never }
