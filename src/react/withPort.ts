import {
  createElement,
  forwardRef,
  type ComponentProps,
  type ComponentRef,
  type ElementType,
  type ForwardRefExoticComponent,
  type JSX,
  type JSXElementConstructor,
  type RefAttributes,
} from 'react'
import { infoOf } from '../core/definePort'
import type { Port } from '../core/types'
import { usePort, type PortValue } from './usePort'

// What React or the language reads from a component. On the wrapper these would change its meaning.
const reserved = [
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

/** The wrapped component: the same props but one, the same ref and the same statics. */
export type WithPort<
  Wrapped extends ElementType,
  PropName extends string,
> = ForwardRefExoticComponent<
  Omit<JSX.LibraryManagedAttributes<Wrapped, ComponentProps<Wrapped>>, PropName | 'ref'> &
    RefAttributes<ComponentRef<Wrapped>>
> &
  Omit<Wrapped, (typeof reserved)[number]>

/** Refuses a component whose prop cannot take the port's value. */
export type Accepting<Props, PropName extends string, Value> = PropName extends keyof Props
  ? Value extends Props[PropName]
    ? unknown
    : never
  : never

/** Gives a class component a port as one prop. It re-renders only for the fields that it read. */
export function withPort<Members, Derived, PropName extends string>(
  port: Port<Members, Derived>,
  propName: PropName,
): <Wrapped extends ElementType & JSXElementConstructor<never>>(
  component: Wrapped & Accepting<ComponentProps<Wrapped>, PropName, PortValue<Members, Derived>>,
) => WithPort<Wrapped, PropName> {
  infoOf(port)
  return (component) => {
    const Wrapper = forwardRef(function WithPort(props, ref) {
      return createElement(component as ElementType, { ...props, ref, [propName]: usePort(port) })
    })
    const { displayName, name } = component as { displayName?: string; name: string }
    Wrapper.displayName = `withPort(${displayName ?? name})`
    copyStatics(component, Wrapper)
    return Wrapper as never
  }
}

function copyStatics(from: object | null, to: object): void {
  if (!from || from === Function.prototype || from === Object.prototype) return
  for (const key of Reflect.ownKeys(from)) {
    if (Object.hasOwn(to, key) || (reserved as readonly PropertyKey[]).includes(key)) continue
    Object.defineProperty(to, key, Object.getOwnPropertyDescriptor(from, key)!)
  }
  copyStatics(Object.getPrototypeOf(from) as object | null, to)
}
