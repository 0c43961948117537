import { kindOf } from '../core/members'
import type { QueryResult } from '../core/readTypes'
import type { PortDefinition, RunningInstance, WatchedRead } from '../core/source'
import { HIDDEN, visibleArgs } from '../core/visibleArgs'
import { describe, describeCall } from '../inspect/describe'
import { secretsIn } from '../inspect/secrets'
import { attempt } from '../reads/Evaluator'
import type { ReadGroupView, ReadView } from './protocol'
import type { Secrets } from './Secrets'

/** For each lookup or query, so that a busy one does not crowd out the rest. */
const MOST_ROWS = 20

/** The lookups and queries that have readers. It subscribes to none, so it keeps none alive. */
export class ActiveReads {
  readonly #reads = new WeakMap<RunningInstance, Map<string, Set<WatchedRead>>>()
  readonly #secrets: Secrets
  readonly #onChange: () => void

  constructor(secrets: Secrets, onChange: () => void) {
    this.#secrets = secrets
    this.#onChange = onChange
  }

  /** Lists a read, until the returned function is called. */
  watch(instance: RunningInstance, name: string, read: WatchedRead): () => void {
    const { port } = instance
    const reads = this.#readsOf(instance, name)
    const isSecret = port.secret.includes(name)
    const learn = (args: unknown[]): void =>
      this.#secrets.add(secretsIn(port, [], [{ action: name, args }]))

    reads.add(read)
    if (isSecret) learn(read.args)
    read.onChange = () => {
      // A secret is learnt even from a read that has no row, or that ends before the panel is told.
      if (isSecret) learn([outcomeOf(port, name, read).data])
      this.#onChange()
    }
    this.#onChange()
    return () => {
      reads.delete(read)
      read.onChange = undefined
      this.#onChange()
    }
  }

  view(instance: RunningInstance): ReadGroupView[] {
    const { port } = instance
    return port.reads.flatMap((name) => {
      const reads = [...this.#readsOf(instance, name)]
      if (reads.length === 0) return []
      const rows = reads.slice(0, MOST_ROWS).map((read) => this.#viewRead(port, name, read))
      return [{ name, rows, unlisted: reads.length - rows.length }]
    })
  }

  #readsOf(instance: RunningInstance, name: string): Set<WatchedRead> {
    const byName = this.#reads.get(instance) ?? new Map<string, Set<WatchedRead>>()
    const reads = byName.get(name) ?? new Set()
    this.#reads.set(instance, byName.set(name, reads))
    return reads
  }

  #viewRead(port: PortDefinition, name: string, read: WatchedRead): ReadView {
    const secrets = this.#secrets.list
    const call = describeCall(name, visibleArgs(port, { action: name, args: read.args }), secrets)
    const { status, data, error } = outcomeOf(port, name, read)
    const hasFailed = status === 'error' || status === 'threw'
    const hasValue = hasFailed || data !== undefined || status === 'lookup' || status === 'success'
    if (!hasValue) return { call, status, text: '' }
    const text = port.secret.includes(name) ? HIDDEN : describe(hasFailed ? error : data, secrets)
    return { call, status, text }
  }
}

interface ReadOutcome {
  status: ReadView['status']
  data?: unknown
  error?: unknown
}

function outcomeOf(port: PortDefinition, name: string, read: WatchedRead): ReadOutcome {
  const { value, hasThrown } = attempt(read.getState)
  if (hasThrown) return { status: 'threw', error: value }
  if (kindOf(port.shape[name]) === 'lookup') return { status: 'lookup', data: value }
  const { status, data, error, isFetching } = value as QueryResult
  return { status: status === 'success' && isFetching ? 'refetching' : status, data, error }
}
