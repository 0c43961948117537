import type { PortDefinition } from '../../core/source'
import { shallowEqual } from '../../utils/equality'
import type { Values } from '../../utils/values'
import {
  FORMAT,
  type Ending,
  type Given,
  type PortState,
  type RecordingData,
  type Settling,
  type Step,
} from '../format'
import { placesIn, type Place } from '../write/places'
import { Copier } from './Copier'
import type { Reading } from './Readings'
import { snapshotArgs } from './snapshotArgs'

type WriteEnding = (ending: Ending) => void

/** A recording's data as it grows. Every value in it is a copy. */
export class Tape {
  readonly data: RecordingData = { format: FORMAT, start: dictionary(), steps: [] }
  readonly #keyOf: (port: PortDefinition) => string
  readonly #ports = new Map<string, PortDefinition>()
  readonly #copier = new Copier()
  readonly #written = new Map<Reading, Given>()

  constructor(keyOf: (port: PortDefinition) => string) {
    this.#keyOf = keyOf
  }

  get readCount(): number {
    return this.#written.size
  }

  get metAgain(): WeakSet<object> {
    return this.#copier.metAgain
  }

  places(): Place[] {
    return placesIn(this.data, this.#ports)
  }

  addLastCall(port: PortDefinition, action: string): WriteEnding {
    return (ending) => {
      const copy = this.#copyEnding(ending, this.#pathOf(port, action))
      this.#sectionOf(this.data.start, port, 'actions')[action] = copy
    }
  }

  addStep(port: PortDefinition, action: string, given: unknown[]): WriteEnding {
    const { steps } = this.data
    const path = this.#pathOf(port, action)
    const call: Step = { port: this.#keyOf(port), action, args: [] }
    const at = steps.length
    // Added first, so that it is the one to be dropped if its arguments do not fit.
    steps.push(call)
    call.args = this.#copyArgs(snapshotArgs(given), path)
    return (ending) => {
      const { state } = steps[at]!
      steps[at] = { ...call, ...this.#copyEnding(ending, path), ...(state && { state }) }
    }
  }

  /** A step whose state was cut short would replay as something that never was. */
  dropOpenStep(): void {
    this.data.steps.pop()
  }

  /** Writes what has changed as the state after the last step, or as the start before the first. */
  addState(readings: Iterable<Reading>): void {
    for (const reading of readings) {
      if (reading.given) this.#addReading(reading, reading.given, this.data.steps.at(-1))
    }
  }

  addUnsettled(readings: Iterable<Reading>): void {
    for (const reading of readings) {
      if (!reading.given) this.#addReading(reading, { loading: true }, undefined)
    }
  }

  #addReading(reading: Reading, given: Given, step: Step | undefined): void {
    const { port, name, section } = reading
    const path = this.#pathOf(port, name)
    const copy = this.#copyParts(given, path)
    if (shallowEqual(this.#written.get(reading), copy)) return
    const args = this.#copyArgs(reading.args, path)
    this.#written.set(reading, copy)
    if (step) step.state ??= dictionary()
    const members = this.#sectionOf(step?.state ?? this.data.start, port, section)
    if (section === 'fields') {
      members[name] = copy.value
    } else {
      const entries = (members[name] ?? []) as unknown[]
      entries.push({ args, ...copy })
      members[name] = entries
    }
  }

  #copyEnding({ unwrap, has, callbacks, ...result }: Ending, path: string): Ending {
    const copy: Ending = this.#copyParts<Settling>(result, path)
    if (unwrap) copy.unwrap = this.#copyParts(unwrap, path)
    if (has) copy.has = this.#copyParts(has, `${path}.has`)
    if (callbacks) {
      copy.callbacks = callbacks.map((invocation) => ({
        ...invocation,
        args: this.#copyArgs(invocation.args, `${path}.callbacks`),
      }))
    }
    return copy
  }

  #copyParts<Parts extends object>(parts: Parts, path: string): Parts {
    const entries = Object.entries(parts).map(([key, value]) => [
      key,
      this.#copier.copy(value, path),
    ])
    return Object.fromEntries(entries) as Parts
  }

  #copyArgs(args: unknown[], path: string): unknown[] {
    return args.map((arg, at) => this.#copier.copy(arg, `${path}.args.${at}`))
  }

  #pathOf(port: PortDefinition, member: string): string {
    const key = this.#keyOf(port)
    this.#ports.set(key, port)
    return `${key}.${member}`
  }

  #sectionOf(
    state: Record<string, PortState>,
    port: PortDefinition,
    section: keyof PortState,
  ): Values {
    const key = this.#keyOf(port)
    const sections = (state[key] ?? {}) as Record<string, Values>
    state[key] = sections
    sections[section] ??= dictionary()
    return sections[section]
  }
}

/** It has no prototype, so a member may be named `constructor`. */
const dictionary = <Value>(): Record<string, Value> => Object.create(null) as Record<string, Value>
