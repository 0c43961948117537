import { kindOf } from '../core/members'
import { PortError } from '../core/PortError'
import type { QueryState } from '../core/readTypes'
import type { Answer, PortDefinition } from '../core/source'
import { describe } from '../inspect/describe'
import { querySource } from '../reads/querySource'
import { isPlain } from '../utils/values'
import { FORCED_STATUSES, type ForcedStatus } from './protocol'

interface NamedQuery {
  path: string
  portName: string
  name: string
  status: ForcedStatus
}

export const queriesOf = ({ reads, shape }: PortDefinition): string[] =>
  reads.filter((name) => kindOf(shape[name]) === 'query')

/** Holds a story's queries in a status, so that their adapters are never asked. */
export class ForcedQueries {
  /** Where the setting was written, as errors name it. */
  readonly #origin: string
  readonly #all: ForcedStatus | undefined
  readonly #named: NamedQuery[] = []
  /** By port name and then by query. */
  readonly #answers = new Map<string, Map<string, Answer>>()

  constructor(setting: unknown, origin: string) {
    this.#origin = origin
    if (isPlain(setting) && !Array.isArray(setting)) {
      // Storybook merges objects, so `undefined` is how a story takes back an inherited entry.
      const entries = Object.entries(setting).filter(([, status]) => status !== undefined)
      this.#named = entries.map(([path, status]) => this.#parseEntry(path, status))
    } else if (setting !== undefined) {
      this.#all = this.#parseStatus(setting, origin, ", or an object of those by 'port.query'")
    }
  }

  answer(port: PortDefinition, name: string): Answer | undefined {
    return this.#answersFor(port).get(name)
  }

  /** Throws if the setting names a port that the story lacks, or a query that its port lacks. */
  checkNames(findPort: (name: string) => PortDefinition | undefined): void {
    for (const { path, portName } of this.#named) {
      const port = findPort(portName)
      if (port) this.#answersFor(port)
      if (this.#answers.has(portName)) continue
      throw new PortError(
        'missing-provider',
        `${this.#origin} names "${path}", but no adapter provides the "${portName}" port. ` +
          'Correct the name, or list an adapter for it in `parameters.ports.adapters`.',
      )
    }
  }

  #answersFor(port: PortDefinition): Map<string, Answer> {
    const answers = this.#answers.get(port.name) ?? this.#createAnswers(port)
    this.#answers.set(port.name, answers)
    return answers
  }

  #createAnswers(port: PortDefinition): Map<string, Answer> {
    const queries = queriesOf(port)
    const named = this.#named.filter(({ portName }) => portName === port.name)
    const unknown = named.find(({ name }) => !queries.includes(name))
    if (unknown) {
      const remedy = queries.length > 0 ? `Use ${queries.join(', ')}` : 'It has none, so remove it'
      throw new PortError(
        'unknown-member',
        `${this.#origin} names "${unknown.path}", which is no query of the "${port.name}" port. ${remedy}.`,
      )
    }
    const answers = new Map<string, Answer>()
    for (const query of queries) {
      const status = this.#all ?? named.find(({ name }) => name === query)?.status
      if (status) answers.set(query, heldAnswer(status, `${port.name}.${query}`))
    }
    return answers
  }

  #parseEntry(path: string, status: unknown): NamedQuery {
    const dot = path.lastIndexOf('.')
    if (dot < 1) {
      throw new PortError('invalid-option', `${this.#origin} names "${path}". Write 'port.query'.`)
    }
    return {
      path,
      portName: path.slice(0, dot),
      name: path.slice(dot + 1),
      status: this.#parseStatus(status, `"${path}" in ${this.#origin}`),
    }
  }

  #parseStatus(given: unknown, place: string, otherForms = ''): ForcedStatus {
    const status = FORCED_STATUSES.find((known) => known === given)
    if (status) return status
    throw new PortError(
      'invalid-option',
      `${place} is ${describe(given, [])}. Use 'loading' or 'error'${otherForms}.`,
    )
  }
}

function heldAnswer(status: ForcedStatus, path: string): Answer {
  const error = status === 'error' ? new Error(`Storybook made "${path}" fail.`) : undefined
  const state: QueryState = { status, error }
  const request = { getState: () => state, subscribe: () => () => {}, refetch: () => {} }
  return { given: querySource(() => request) }
}
