import type { Readable } from '../core/readTypes'
import type { AdapterDefinition, Answer, Observer, Reads, RunningInstance } from '../core/source'
import { fromKeys } from '../utils/values'
import { ReadTable, type ReadDefinition } from './ReadTable'

/** The lookups and queries of one instance. */
export class InstanceReads implements Reads {
  readonly tables: Record<string, ReadTable>
  #previewed: Record<string, Answer> | undefined

  constructor(instance: RunningInstance, observer: Observer | undefined) {
    const { reads, shape } = instance.port
    this.tables = fromKeys(
      reads,
      (name) => new ReadTable(instance, name, shape[name] as ReadDefinition, observer),
    )
  }

  read(name: string, args: unknown[]): Readable<unknown> {
    return this.tables[name]!.readable(args)
  }

  preview(adapter: AdapterDefinition): Record<string, Answer> | undefined {
    const answers = Object.entries(this.tables).flatMap(([name, table]) => {
      const answer = table.findAnswer(adapter)
      return answer?.followsRenders && answer.given ? [[name, answer] as const] : []
    })
    if (answers.length === 0) return undefined
    const last = this.#previewed ?? {}
    const isSame =
      answers.length === Object.keys(last).length &&
      answers.every(([name, { given }]) => last[name]?.given === given)
    if (!isSame) this.#previewed = Object.fromEntries(answers)
    return this.#previewed
  }

  readServerState(): void {
    for (const table of Object.values(this.tables)) table.readServerState()
  }
}

/** A marker carries this, so that an app with no lookup or query bundles none of this folder. */
export const createReads = (instance: RunningInstance, observer: Observer | undefined): Reads =>
  new InstanceReads(instance, observer)
