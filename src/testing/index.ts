export type { PortCall, Ports, RunningPorts, Wrapper } from '../react/observe'
export {
  createPortsRenderer,
  renderHookWithPorts,
  renderWithPorts,
  type PortsOptions,
  type PortsRenderer,
} from './createPortsRenderer'
