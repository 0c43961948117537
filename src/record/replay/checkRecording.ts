import { kindOf } from '../../core/members'
import { PortError } from '../../core/PortError'
import type { PortDefinition } from '../../core/source'
import { isObject } from '../../utils/values'
import { FORMAT, type PortState, type RecordingData } from '../format'

const kinds = { fields: 'field', lookups: 'lookup', queries: 'query', actions: 'action' } as const

/** The checks that the types make, made again for JavaScript. `ports` are by their keys. */
export function checkRecording(ports: Map<string, PortDefinition>, data: RecordingData): void {
  const format: unknown = isObject(data) && data.format
  if (typeof format === 'number' && format > FORMAT) {
    throw new PortError(
      'newer-version',
      `this recording has format ${format}, and this release replays up to format ${FORMAT}. Upgrade Stateport.`,
    )
  }
  if (format !== FORMAT || !isObject(data.start) || !Array.isArray(data.steps)) {
    throw new PortError(
      'invalid-recording',
      `expected a recording, with \`format: ${FORMAT}\`, \`start\` and \`steps\`.`,
    )
  }

  function portOf(key: string): PortDefinition {
    const port = ports.get(key)
    if (port) return port
    throw stale(`the "${key}" port, which \`ports\` lacks. List it there under that name`)
  }

  function checkMember(key: string, name: string, kind: string): void {
    const { shape } = portOf(key)
    if (Object.hasOwn(shape, name) && kindOf(shape[name]) === kind) return
    throw stale(`the ${kind} "${name}", which the "${key}" port does not have. Rename or remove it`)
  }

  function checkState(state: Record<string, PortState>): void {
    for (const [key, sections] of Object.entries(state)) {
      portOf(key)
      for (const [section, kind] of Object.entries(kinds)) {
        const members = sections[section as keyof PortState] ?? {}
        for (const name of Object.keys(members)) checkMember(key, name, kind)
      }
    }
  }

  checkState(data.start)
  for (const { port, action, state = {} } of data.steps) {
    checkMember(port, action, 'action')
    checkState(state)
  }
}

const stale = (problem: string): PortError =>
  new PortError('stale-recording', `the recording holds ${problem}, or record again.`)
