export type { PortCall, Ports, Wrapper } from '../react/observe'
export type { RecordingPorts } from '../record/recordingPorts'
export {
  createPortsRenderer,
  renderHookWithPorts,
  renderWithPorts,
  type PortsRenderer,
} from './createPortsRenderer'
export type { PortsOptions } from './createPortsWrapper'
