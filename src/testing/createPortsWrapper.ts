import { createElement } from 'react'
import type { Adapter } from '../core/types'
import { observe, type Wrapper } from '../react/observe'
import { Journal } from '../record/capture/Journal'
import { withRecord, type RecordingPorts } from '../record/recordingPorts'
import { act } from './act'

export interface PortsOptions {
  /** Default: none. */
  adapters?: readonly Adapter[]
  /** Rendered outside the adapters, so they can use its context. Default: none. */
  wrapper?: Wrapper | undefined
}

export interface PortsWrapper {
  /** Provides the adapters. Pass it as the `wrapper` option of any `render` or `renderHook`. */
  wrapper: Wrapper
  /** The running instances, once `wrapper` has been rendered. */
  ports: RecordingPorts
}

/** Ports for one render, on any renderer. An action that nobody implemented throws. */
export function createPortsWrapper({ adapters = [], wrapper }: PortsOptions = {}): PortsWrapper {
  const journal = new Journal()
  const { Root, ports } = observe(journal.alongside({ strict: true }))
  return {
    wrapper: ({ children }) => createElement(Root, { adapters, wrapper }, children),
    ports: {
      ...withRecord(ports, journal),
      set: (port, patch) => act(() => ports.set(port, patch)),
    },
  }
}
