/** One value for every copy of the package and every hot reload. Never use it for state. */
export function shared<Value>(name: string, create: () => Value): Value {
  return ((globalThis as Record<symbol, Value>)[Symbol.for(`stateport.${name}`)] ??= create())
}
