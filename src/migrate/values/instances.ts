// An action that runs on both sides would change a shared instance twice, if it changed it in place.
import type { Values } from '../../utils/values'

/** Code that keeps state out of sight: private fields, as written or as compiled. */
const hidesState = /\.#[\w$]|\[native code\]|private(Add|Field)|\.set\(this\b/i

const openPrototypes = new WeakMap<object, boolean>()

/** Whether an instance of a class may change. Errors, files and the platform's other objects are taken not to. */
export function mayChange(instance: object): boolean {
  const isValue = Object.isFrozen(instance) || typeof (instance as Values).equals === 'function'
  const tag = Object.prototype.toString.call(instance)
  return !isValue && (tag === '[object Object]' || tag === '[object URL]')
}

/** Whether its properties are all of its state. A function among them is bound to the original. */
export function canClone(instance: object): boolean {
  const properties = Reflect.ownKeys(instance).map((key) =>
    Object.getOwnPropertyDescriptor(instance, key)!,
  )
  const isData = properties.every(
    (property) => 'value' in property && typeof property.value !== 'function',
  )
  return isData && isOpen(Object.getPrototypeOf(instance) as object)
}

function isOpen(prototype: object): boolean {
  const parent = Object.getPrototypeOf(prototype) as object | null
  if (!parent) return true
  if (!openPrototypes.has(prototype)) {
    openPrototypes.set(prototype, !hidesState.test(String(prototype.constructor)) && isOpen(parent))
  }
  return openPrototypes.get(prototype)!
}
