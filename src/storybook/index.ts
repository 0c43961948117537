import { definePreviewAddon, type PreviewAddon } from 'storybook/internal/csf'
import type { PortsParameters } from './parameters'
import * as annotations from './preview'

export type { PortsParameters } from './parameters'

export interface PortsTypes {
  parameters: { ports?: PortsParameters }
  globals: { portsBackend?: string; portsQueries?: PortsParameters['queries'] }
}

/** The addon, for `definePreview({ addons: [stateport()] })` with CSF factories. */
export default function stateport(): PreviewAddon<PortsTypes> {
  return definePreviewAddon<PortsTypes>(annotations as never)
}
