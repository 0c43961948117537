import { kindOf } from '../../core/members'
import type { QueryResult } from '../../core/readTypes'
import type { PortDefinition, RunningInstance } from '../../core/source'
import { watcherOf } from '../../react/FieldWatcher'
import { ArgsMap } from '../../reads/ArgsMap'
import { attempt } from '../../reads/Evaluator'
import type { Values } from '../../utils/values'
import type { Given } from '../format'
import { snapshotArgs } from './snapshotArgs'

export const MOST_READINGS = 50_000
const NONE = Symbol()

/** A field, or a lookup or query with some arguments, that a component has read. */
export interface Reading {
  port: PortDefinition
  name: string
  section: 'fields' | 'lookups' | 'queries'
  args: unknown[]
  /** Its last settled value. Undefined for a query that has not had one. */
  given: Given | undefined
}

/** Everything that components have read since they mounted. It holds references, and copies nothing. */
export class Readings {
  readonly all: Reading[] = []
  /** Whether a reading was turned away for lack of room. */
  isFull = false
  readonly #byMember = new Map<string, ArgsMap<Reading>>()
  readonly #mounted = new Set<RunningInstance>()
  #changed = new Set<Reading>()

  constructor(private readonly onNewValue: () => void) {}

  mount(instance: RunningInstance): () => void {
    this.#mounted.add(instance)
    return () => {
      this.#pullFields(instance)
      this.#mounted.delete(instance)
    }
  }

  /** Takes each value of one lookup or query. */
  watch(
    port: PortDefinition,
    name: string,
    args: unknown[],
  ): (value: unknown, hasThrown: boolean) => void {
    const isQuery = kindOf(port.shape[name]) === 'query'
    let reading: Reading | undefined
    let last: unknown = NONE
    return (value, hasThrown) => {
      if (Object.is(value, last)) return
      last = value
      reading ??= this.#find(port, name, isQuery ? 'queries' : 'lookups', args)
      if (hasThrown) this.#set(reading, { throws: value })
      else this.#set(reading, isQuery ? settledOf(value as QueryResult) : { value })
    }
  }

  /** The readings that may have changed since this was last called. */
  takeChanged(): Set<Reading> {
    for (const instance of this.#mounted) this.#pullFields(instance)
    const changed = this.#changed
    this.#changed = new Set()
    return changed
  }

  #pullFields(instance: RunningInstance): void {
    // A source that throws has nothing new to give.
    attempt(() => {
      const fields = instance.getFields()
      for (const name of fieldsRead(instance, fields)) {
        const reading = this.#find(instance.port, name, 'fields', [])
        const isSame = reading?.given && Object.is(reading.given.value, fields[name])
        if (!isSame) this.#set(reading, { value: fields[name] })
      }
    })
  }

  #set(reading: Reading | undefined, given: Given | undefined): void {
    if (!reading || !given) return
    reading.given = given
    this.onNewValue()
    this.#changed.add(reading)
  }

  #find(
    port: PortDefinition,
    name: string,
    section: Reading['section'],
    args: unknown[],
  ): Reading | undefined {
    const member = JSON.stringify([port.name, name])
    const byArgs = this.#byMember.get(member) ?? new ArgsMap()
    this.#byMember.set(member, byArgs)
    const { map, key } = byArgs.slotOf(args)
    if (map.has(key)) return map.get(key)
    this.isFull = this.all.length >= MOST_READINGS
    if (this.isFull) return undefined
    const reading: Reading = { port, name, section, args: snapshotArgs(args), given: undefined }
    map.set(key, reading)
    this.all.push(reading)
    return reading
  }
}

function settledOf({ status, data, error, isFetching }: QueryResult): Given | undefined {
  if (isFetching) return undefined
  if (status === 'success') return { data }
  if (status === 'error') return data === undefined ? { error } : { error, data }
  return undefined
}

/** Reading a derived field reads the fields that `derive` does. */
function fieldsRead(instance: RunningInstance, fields: Values): string[] {
  const { port } = instance
  const names = new Set(watcherOf(instance).fields.keys())
  if (port.derived.some((name) => names.has(name))) {
    const note = (_: Values, name: string): unknown => {
      names.add(name)
      return fields[name]
    }
    port.derive!(new Proxy({ ...fields }, { get: note }))
  }
  return port.fields.filter((name) => names.has(name))
}
