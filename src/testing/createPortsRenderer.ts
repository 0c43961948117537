import {
  render,
  renderHook,
  type RenderHookOptions,
  type RenderHookResult,
  type RenderOptions,
  type RenderResult,
} from '@testing-library/react'
import { createElement, type ReactNode } from 'react'
import type { RecordingPorts } from '../record/recordingPorts'
import { createPortsWrapper, type PortsOptions, type PortsWrapper } from './createPortsWrapper'

export interface PortsRenderer {
  /** Testing Library's `render`, with ports. An action that nobody implemented throws. */
  renderWithPorts: (
    ui: ReactNode,
    options?: PortsOptions & Omit<RenderOptions, 'wrapper' | 'queries'>,
  ) => RenderResult & { ports: RecordingPorts }
  /** Testing Library's `renderHook`, with ports. */
  renderHookWithPorts: <Result, Props>(
    hook: (props: Props) => Result,
    options?: PortsOptions & Omit<RenderHookOptions<Props>, 'wrapper' | 'queries'>,
  ) => RenderHookResult<Result, Props> & { ports: RecordingPorts }
}

/**
 * Both renderers, with an app's defaults. A test's adapters are laid over the default ones, and its
 * wrapper goes inside the default one. Give a function to make a fresh store for every render.
 */
export function createPortsRenderer(
  defaults: PortsOptions | (() => PortsOptions) = {},
): PortsRenderer {
  function prepare({ adapters = [], wrapper }: PortsOptions): PortsWrapper {
    const app = typeof defaults === 'function' ? defaults() : defaults
    return createPortsWrapper({
      adapters: [...(app.adapters ?? []), ...adapters],
      wrapper: ({ children }) =>
        [wrapper, app.wrapper].reduce(
          (inside, outer) => (outer ? createElement(outer, null, inside) : inside),
          children,
        ),
    })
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
