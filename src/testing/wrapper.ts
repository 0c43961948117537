export type { PortCall, Ports, RunningPorts, Wrapper } from '../react/observe'
export { createPortsWrapper, type PortsOptions, type PortsWrapper } from './createPortsWrapper'
