export type { PortCall, Ports, Wrapper } from '../react/observe'
export type { RecordingPorts } from '../record/recordingPorts'
export { createPortsWrapper, type PortsOptions, type PortsWrapper } from './createPortsWrapper'
