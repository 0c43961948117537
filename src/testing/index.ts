export type { PortCall, Ports, RunningPorts, Wrapper } from '../react/observe'
export {
  createPortsRenderer,
  renderHookWithPorts,
  renderWithPorts,
  type PortsRenderer,
} from './createPortsRenderer'
export type { PortsOptions } from './createPortsWrapper'
