import { createElement, type ComponentType, type ReactNode } from 'react'
import type { StoryContext } from 'storybook/internal/csf'
import { PortsStory } from './PortsStory'
import { BACKEND_GLOBAL, QUERIES_GLOBAL } from './protocol'
import { portsOf } from './running'

function withPorts(Story: ComponentType, context: StoryContext): ReactNode {
  return createElement(PortsStory, { context }, createElement(Story))
}

function addPorts(context: StoryContext): void {
  context.ports = portsOf(context.id)
}

export const decorators: (typeof withPorts)[] = [withPorts]
export const loaders: (typeof addPorts)[] = [addPorts]
export const initialGlobals: Record<string, undefined> = {
  [BACKEND_GLOBAL]: undefined,
  [QUERIES_GLOBAL]: undefined,
}
