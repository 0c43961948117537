// What React or the language reads from a component. On the wrapper these would change its meaning.
export const reserved = [
  '$$typeof',
  'arguments',
  'caller',
  'childContextTypes',
  'compare',
  'contextType',
  'contextTypes',
  'defaultProps',
  'displayName',
  'getDerivedStateFromError',
  'getDerivedStateFromProps',
  'length',
  'name',
  'propTypes',
  'prototype',
  'render',
  'type',
] as const

/** Names a wrapper after its component, and gives it that component's statics, inherited ones too. */
export function dressWrapper(wrapper: object, wrapperName: string, component: object): void {
  const { displayName, name } = component as { displayName?: string; name?: string }
  Object.assign(wrapper, { displayName: `${wrapperName}(${displayName ?? name ?? 'Component'})` })
  copyStatics(component, wrapper)
}

function copyStatics(from: object | null, to: object): void {
  if (!from || from === Function.prototype || from === Object.prototype) return
  for (const key of Reflect.ownKeys(from)) {
    if (Object.hasOwn(to, key) || (reserved as readonly PropertyKey[]).includes(key)) continue
    Object.defineProperty(to, key, Object.getOwnPropertyDescriptor(from, key)!)
  }
  copyStatics(Object.getPrototypeOf(from) as object | null, to)
}
