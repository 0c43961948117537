import {
  createElement,
  forwardRef,
  memo,
  type ComponentProps,
  type ComponentRef,
  type ComponentType,
  type ElementType,
  type JSX,
  type JSXElementConstructor,
  type NamedExoticComponent,
  type RefAttributes,
} from 'react'
import { PortError } from '../core/PortError'
import { isObject } from '../utils/values'
import { dressWrapper, type reserved } from './statics'

type Without<Props, Names extends PropertyKey> = Props extends unknown ? Omit<Props, Names> : never

/** The wrapped component: its props less those that the hooks give, the same ref and statics. */
export type WithHooks<Wrapped extends ElementType, Own, Added> = NamedExoticComponent<
  Without<JSX.LibraryManagedAttributes<Wrapped, ComponentProps<Wrapped>>, keyof Added | 'ref'> &
    Own &
    RefAttributes<ComponentRef<Wrapped>>
> &
  Omit<Wrapped, (typeof reserved)[number]>

type Mismatched<Props, Added> = {
  [Name in keyof Added & keyof Props]: Added[Name] extends Props[Name] ? never : Name
}[keyof Added & keyof Props]

/** Refuses a component that cannot take what the hooks give, and names the prop. */
type Taking<Props, Added> = [Mismatched<Props, Added>] extends [never]
  ? unknown
  : { 'the hooks give another type for': Mismatched<Props, Added> }

/**
 * Replaces `connect`. `useProps` calls any hooks, and what it returns is added to the props. The
 * component renders only when the merged props differ shallowly.
 */
export function withHooks<Added extends object, Own = unknown>(
  useProps: (ownProps: Own) => Added,
): <Wrapped extends ElementType & JSXElementConstructor<never>>(
  component: Wrapped & Taking<ComponentProps<Wrapped>, Added>,
) => WithHooks<Wrapped, Own, Added> {
  if (typeof useProps !== 'function') throw misuse('takes a function')
  return (component) => {
    if (!component) throw misuse('was given no component')
    const Memoised = memo(component as ComponentType<object>)
    const Wrapper = memo(
      forwardRef(function WithHooks(ownProps, ref) {
        const added = useProps(ownProps as Own)
        if (!isObject(added)) throw misuse('needs an object of props from its function')
        return createElement(Memoised, { ...ownProps, ...added, ...(ref && { ref }) })
      }),
    )
    dressWrapper(Wrapper, 'withHooks', component)
    return Wrapper as never
  }
}

const misuse = (problem: string): PortError =>
  new PortError(
    'invalid-value',
    `\`withHooks\` ${problem}. Write \`withHooks((ownProps) => ({ ... }))(Component)\`.`,
  )
