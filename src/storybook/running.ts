import * as React from 'react'
import { flushSync } from 'react-dom'
import { PortError } from '../core/PortError'
import type { RecordingPorts } from '../record/recordingPorts'

/** The mounted stories, by id. */
export const running = new Map<string, RecordingPorts>()

/** `context.ports`. It exists before the story renders, and follows it to another backend. */
export function portsOf(storyId: string): RecordingPorts {
  const find = (): RecordingPorts => {
    const ports = running.get(storyId)
    if (ports) return ports
    throw new PortError(
      'not-mounted',
      'the story has not rendered yet. Use `ports` in `play`, after `mount()`.',
    )
  }
  return {
    get: (port) => find().get(port),
    calls: (port) => find().calls(port),
    record: (options) => find().record(options),
    set(port, patch) {
      // React 18.2 and production builds have no `act`.
      const act = Reflect.get(globalThis, 'IS_REACT_ACT_ENVIRONMENT') && Reflect.get(React, 'act')
      const commit = (act || flushSync) as (change: () => void) => void
      commit(() => find().set(port, patch))
    },
  }
}
