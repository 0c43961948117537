import { describe, describeCall, hideIn } from '../inspect/describe'
import { differences, type Difference } from '../inspect/differences'
import type { Call, RunningInstance } from '../core/source'
import type { Values } from '../utils/values'
import { secretsIn, visibleDifferences } from '../inspect/secrets'
import { visibleArgs } from '../core/visibleArgs'
import type { MigrationReport } from '../migrate/types'
import type { EntryView } from './protocol'
import type { Secrets, Text } from './Secrets'

const MOST_ENTRIES = 200
const MOST_LINES = 6

interface Entry extends Pick<EntryView, 'id' | 'port' | 'isReport'> {
  label: Text
  lines: Text[]
  /** Every port's fields afterwards. Missing when nothing changed. */
  state?: Map<RunningInstance, Values>
}

/** The calls, changes and reports of one story, with the state after each. */
export class History {
  readonly fields = new Map<RunningInstance, Values>()
  private entries: Entry[] = []
  private shown: Entry | undefined
  private readonly open = new Map<RunningInstance, [entry: Entry, before: Values]>()
  private readonly restoring = new Set<RunningInstance>()
  private made = 0

  constructor(
    private readonly secrets: Secrets,
    private readonly onChange: () => void,
  ) {}

  get current(): number {
    return this.shown?.id ?? 0
  }

  get previous(): number | undefined {
    return this.entries.findLast(({ id, state }) => state && id < this.current)?.id
  }

  view(): EntryView[] {
    return this.entries.map(({ state, label, lines, ...entry }) => ({
      ...entry,
      label: label(),
      lines: lines.map((line) => line()),
      canRestore: !!state,
    }))
  }

  /** Begins again from the present state. */
  start(): void {
    const reports = this.entries.filter(({ isReport }) => isReport)
    this.entries = []
    this.open.clear()
    this.record(this.add('', () => 'Initial state'))
    this.entries.push(...reports)
  }

  watch(instance: RunningInstance): () => void {
    this.learn(instance)
    const unsubscribe = instance.subscribe(() => this.changed(instance))
    this.onChange()
    return () => {
      unsubscribe()
      this.fields.delete(instance)
      this.onChange()
    }
  }

  called(instance: RunningInstance, call: Call): void {
    const { port } = instance.adapter
    this.learn(instance, [call])
    const [entry, close] = this.begin(
      instance,
      this.secrets.text((secrets) => describeCall(call.action, visibleArgs(port, call), secrets)),
    )
    void Promise.resolve()
      .then(() => call.result)
      .catch((error) => {
        const isSecret = port.secret.includes(call.action)
        entry.lines.push(
          this.secrets.text((secrets) => `rejected: ${isSecret ? '' : describe(error, secrets)}`),
        )
        this.onChange()
      })
      .then(close)
  }

  /** Lists the instance's changes under a label, until the returned function is called. */
  begin(instance: RunningInstance, label: Text): [entry: Entry, close: () => void] {
    const entry = this.add(instance.port.name, label)
    this.open.set(instance, [entry, instance.getFields()])
    return [
      entry,
      () =>
        instance.settle(() => this.open.get(instance)?.[0] === entry && this.open.delete(instance)),
    ]
  }

  reported(report: MigrationReport): void {
    const { kind, port, stage, action, args, differences, error, count = 1, conflict } = report
    const label = this.secrets.text((secrets) => {
      const call = action ? ` after ${describeCall(action, args, secrets)}` : ''
      return `${conflict ? 'conflict' : kind} in ${stage}${call}${count > 1 ? `, ${count} times` : ''}`
    })
    const entry = this.add(port, label)
    const errors = error ? [this.secrets.text((secrets) => hideIn(error, secrets))] : []
    Object.assign(entry, {
      isReport: true,
      lines: [...errors, ...this.toLines(differences, '≠')],
    })
  }

  /** Loads the state after an entry. Gives the names of the ports that could not be loaded. */
  restore(id: number): string[] {
    const entry = this.entries.find((candidate) => candidate.id === id)
    if (!entry?.state) return []
    this.open.clear()
    const stale = [...entry.state].filter(
      ([instance, fields]) => (this.fields.get(instance) ?? fields) !== fields,
    )
    for (const [instance, fields] of stale.filter(([{ source }]) => source.load)) {
      this.restoring.add(instance)
      try {
        instance.load(fields)
      } finally {
        instance.settle(() => queueMicrotask(() => this.restoring.delete(instance)))
      }
    }
    this.shown = entry
    this.onChange()
    return stale.filter(([{ source }]) => !source.load).map(([{ port }]) => port.name)
  }

  private changed(instance: RunningInstance): void {
    const { port } = instance.adapter
    const last = this.fields.get(instance)!
    const now = this.learn(instance)
    this.onChange()
    // What follows from stepping back, in this port or another, is no new step.
    if (this.restoring.size || (this.isInPast && !this.open.has(instance))) return
    if (!this.open.has(instance) && !differences(last, now).length) return
    const [entry, before] = this.open.get(instance) ?? [this.add(port.name, () => 'changed'), last]
    entry.lines = this.toLines(visibleDifferences(port, differences(before, now)), '→')
    this.record(entry)
  }

  private get isInPast(): boolean {
    return this.entries.some(({ id, state }) => state && id > this.current)
  }

  private learn(instance: RunningInstance, calls: Call[] = []): Values {
    const fields = instance.getFields()
    this.fields.set(instance, fields)
    this.secrets.add(secretsIn(instance.port, [fields], calls))
    return fields
  }

  private add(port: string, label: Text): Entry {
    // As with undo, acting after a step back drops the steps that were undone.
    const kept = this.isInPast ? this.entries.filter(({ id }) => id <= this.current) : this.entries
    const entry = { id: this.made++, port, label, lines: [] }
    this.entries = [...kept.slice(0, 1), ...kept.slice(1).slice(2 - MOST_ENTRIES), entry]
    this.onChange()
    return entry
  }

  private record(entry: Entry): void {
    entry.state = new Map(this.fields)
    // A slow call may end after later ones. The latest entry always stands for the present.
    if (entry.id >= this.current || !this.entries.includes(this.shown!)) this.shown = entry
    else this.shown!.state = entry.state
  }

  private toLines(found: readonly Difference[], mark: string): Text[] {
    const lines = found
      .slice(0, MOST_LINES)
      .map(({ path, from, to }) =>
        this.secrets.text(
          (secrets) =>
            `${hideIn(path, secrets)}: ${describe(from, secrets)} ${mark} ${describe(to, secrets)}`,
        ),
      )
    return found.length > MOST_LINES ? [...lines, () => '… and more'] : lines
  }
}
