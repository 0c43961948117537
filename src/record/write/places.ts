import type { PortDefinition } from '../../core/source'
import type { Ending, PortState, RecordingData } from '../format'

/** Where a recording holds one of the app's values. */
export interface Place {
  holder: object
  key: string
  /** As `redact` and reports name it. */
  path: string
  /** The member's name. */
  member: string
  /** The member is listed in its port's `secret`. */
  isSecret: boolean
  role: 'value' | 'argument' | 'read argument' | 'error' | 'other'
}

type Add = (holder: object, key: string, step: string, role: Place['role']) => void

const roles: Record<string, Place['role'] | undefined> = {
  value: 'value',
  data: 'value',
  returns: 'value',
  resolves: 'value',
  error: 'error',
  throws: 'error',
  rejects: 'error',
}

/** `ports` are by their keys in the recording. */
export function placesIn(
  { start, steps }: RecordingData,
  ports: Map<string, PortDefinition>,
): Place[] {
  const places: Place[] = []

  function adderFor(port: string, member: string): Add {
    const isSecret = ports.get(port)!.secret.includes(member)
    return (holder, key, step, role) =>
      places.push({ holder, key, path: `${port}.${member}${step}`, member, isSecret, role })
  }

  function addState(state: Record<string, PortState>): void {
    for (const [port, { fields = {}, lookups, queries, actions = {} }] of Object.entries(state)) {
      for (const name of Object.keys(fields)) adderFor(port, name)(fields, name, '', 'value')
      for (const [name, entries] of Object.entries({ ...lookups, ...queries })) {
        const add = adderFor(port, name)
        for (const entry of entries) {
          addEach(add, entry.args, '.args', 'read argument')
          addOutcome(add, entry, '')
        }
      }
      for (const [name, ending] of Object.entries(actions)) addEnding(adderFor(port, name), ending)
    }
  }

  addState(start)
  for (const step of steps) {
    const add = adderFor(step.port, step.action)
    addEach(add, step.args, '.args', 'argument')
    addEnding(add, step)
    addState(step.state ?? {})
  }
  return places
}

function addEnding(add: Add, ending: Ending): void {
  addOutcome(add, ending, '.result')
  addOutcome(add, ending.unwrap ?? {}, '.result')
  addEach(add, ending.has ?? {}, '.result', 'other')
  for (const { args } of ending.callbacks ?? []) addEach(add, args, '.callbacks', 'value')
}

function addOutcome(add: Add, outcome: object, step: string): void {
  for (const key of Object.keys(outcome)) {
    const role = roles[key]
    if (role) add(outcome, key, role === 'error' ? '.error' : step, role)
  }
}

function addEach(add: Add, holder: object, step: string, role: Place['role']): void {
  for (const key of Object.keys(holder)) add(holder, key, `${step}.${key}`, role)
}
