import {
  act,
  render,
  renderHook,
  type RenderHookOptions,
  type RenderHookResult,
  type RenderOptions,
  type RenderResult,
} from '@testing-library/react'
import { createElement, type ReactNode } from 'react'
import type { Adapter } from '../core/types'
import { observe, type RunningPorts, type Wrapper } from '../react/observe'

export interface PortsOptions {
  /** Default: none. */
  adapters?: readonly Adapter[]
  /** Rendered outside the adapters, so they can use its context. Default: none. */
  wrapper?: Wrapper | undefined
}

export interface PortsRenderer {
  /** Testing Library's `render`, with ports. An action that nobody implemented throws. */
  renderWithPorts: (
    ui: ReactNode,
    options?: PortsOptions & Omit<RenderOptions, 'wrapper' | 'queries'>,
  ) => RenderResult & { ports: RunningPorts }
  /** Testing Library's `renderHook`, with ports. */
  renderHookWithPorts: <Result, Props>(
    hook: (props: Props) => Result,
    options?: PortsOptions & Omit<RenderHookOptions<Props>, 'wrapper' | 'queries'>,
  ) => RenderHookResult<Result, Props> & { ports: RunningPorts }
}

/**
 * Both renderers, with an app's defaults. A test's adapters are laid over the default ones, and its
 * wrapper goes inside the default one. Give a function to make a fresh store for every render.
 */
export function createPortsRenderer(
  defaults: PortsOptions | (() => PortsOptions) = {},
): PortsRenderer {
  function prepare({ adapters = [], wrapper }: PortsOptions): {
    wrapper: Wrapper
    ports: RunningPorts
  } {
    const app = typeof defaults === 'function' ? defaults() : defaults
    const { Root, ports } = observe({ strict: true })
    const props = {
      adapters: [...(app.adapters ?? []), ...adapters],
      wrapper: ({ children }: { children: ReactNode }) =>
        [wrapper, app.wrapper].reduce(
          (inside, outer) => (outer ? createElement(outer, null, inside) : inside),
          children,
        ),
    }
    return {
      wrapper: ({ children }) => createElement(Root, props, children),
      ports: { ...ports, set: (port, patch) => act(() => ports.set(port, patch)) },
    }
  }

  return {
    renderWithPorts(ui, options = {}) {
      const { wrapper, ports } = prepare(options)
      const result: RenderResult = render(ui, { ...options, wrapper })
      return { ...result, ports }
    },
    renderHookWithPorts(hook, options = {}) {
      const { wrapper, ports } = prepare(options)
      return { ...renderHook(hook, { ...options, wrapper }), ports }
    },
  }
}

const plain = createPortsRenderer()
export const renderWithPorts: PortsRenderer['renderWithPorts'] = plain.renderWithPorts
export const renderHookWithPorts: PortsRenderer['renderHookWithPorts'] = plain.renderHookWithPorts
