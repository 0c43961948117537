/** Pass it to a query's hook in place of the arguments, and nothing loads. */
export const skip: unique symbol = Symbol.for('stateport.skip')

export type Skip = typeof skip
