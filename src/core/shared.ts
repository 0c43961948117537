/** One value for every copy of the package and every hot reload. Never use it for state. */
export const shared = <Value>(name: string, initial: Value): Value =>
  ((globalThis as Record<symbol, Value>)[Symbol.for(`stateport.${name}`)] ??= initial)
