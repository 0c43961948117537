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
import { portDefinition } from '../core/definePort'
import type { Port } from '../core/types'
import { dressWrapper, type reserved } from './statics'
import { usePort, type PortValue } from './usePort'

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

/**
 * Gives a class component a port as one prop. It re-renders only for the fields that it read, unless
 * it may compare its props, as in `componentDidUpdate`: then it does for every field.
 */
export function withPort<Members, Derived, PropName extends string>(
  port: Port<Members, Derived>,
  propName: PropName,
): <Wrapped extends ElementType & JSXElementConstructor<never>>(
  component: Wrapped & Accepting<ComponentProps<Wrapped>, PropName, PortValue<Members, Derived>>,
) => WithPort<Wrapped, PropName> {
  portDefinition(port)
  return (component) => {
    const selector = mayCompareProps(component) ? readAll : undefined
    const Wrapper = forwardRef(function WithPort(props, ref) {
      const value = usePort(port, selector!)
      return createElement(component as ElementType, { ...props, ref, [propName]: value })
    })
    dressWrapper(Wrapper, 'withPort', component)
    return Wrapper as never
  }
}

const readAll = (value: object): object => ({ ...value })

const comparingMethods = [
  'componentDidUpdate',
  'componentWillReceiveProps',
  'componentWillUpdate',
  'getSnapshotBeforeUpdate',
  'shouldComponentUpdate',
  'UNSAFE_componentWillReceiveProps',
  'UNSAFE_componentWillUpdate',
]

/** These methods run only after a change, so what they read cannot be learnt from a first render. */
function mayCompareProps(component: object): boolean {
  const { prototype } = component as { prototype?: { isReactComponent?: object } }
  // Anything else may be a wrapper around a class.
  if (!prototype?.isReactComponent) return true
  // A method that is written as a class field shows only in the constructor's text.
  return comparingMethods.some((name) => name in prototype || String(component).includes(name))
}
