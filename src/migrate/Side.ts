import { copy } from '../inspect/copy'
import { differences } from '../inspect/differences'
import type { Call, RunningInstance } from '../core/source'
import type { Values } from '../utils/values'
import { isThenable, pick } from '../utils/values'

export type Outcome = { error: unknown } | undefined

// How many promise turns may lie between an action's last change and the end of its promise.
const TURNS = 100

/** One of a migration's two instances: what is under way on it, and what changed it. */
export class Side {
  /** The fields when the two sides were last reconciled. */
  base: Values
  /** Fields that changed while calls were pending, at a moment when none began or ended here. */
  readonly strays = new Set<string>()
  private readonly pending = new Set<object>()
  private readonly unexplained = new Set<string[]>()
  private seen: Values
  private explaining = 0
  private abandoned = 0

  constructor(
    readonly instance: RunningInstance,
    /** Called whenever something here has changed or finished. */
    private readonly onEvent: () => void,
    /** Called when a call that was given up on ends after all. */
    private readonly onLate: (side: Side, wasFirst: boolean) => void,
  ) {
    this.base = this.seen = instance.getFields()
  }

  /** The current fields, or the last that could be read if the side is broken. */
  get fields(): Values {
    try {
      return this.instance.getFields()
    } catch {
      return this.seen
    }
  }

  get isBusy(): boolean {
    return this.pending.size + this.unexplained.size + this.explaining > 0
  }

  /** The fields whose values are not those in `other`. */
  differingFrom(other: Values): string[] {
    const { fields } = this
    return this.instance.port.fields.filter((name) => differences(other[name], fields[name]).length)
  }

  rebase(): void {
    this.base = this.fields
    this.strays.clear()
  }

  /** Notes a change. While calls are in flight, it waits to see whether one of them made it. */
  notice(isInFlight: boolean): void {
    const { seen, fields } = this
    const changed = Object.keys(fields).filter((name) => fields[name] !== seen[name])
    this.seen = fields
    if (this.explaining || !changed.length || !(isInFlight || this.abandoned)) return this.onEvent()
    this.unexplained.add(changed)
    void (async () => {
      for (let turn = 0; turn < TURNS && this.unexplained.has(changed); turn++) await undefined
      if (!this.unexplained.has(changed)) return
      this.strand(changed)
      this.onEvent()
    })()
  }

  /** Runs an action. `onEnd` is told once it has settled and its changes show. */
  call({ action, args }: Call, isFirst: boolean, onEnd: (outcome: Outcome) => void): unknown {
    const token = {}
    const end = (outcome?: Outcome): void => {
      this.unexplained.clear()
      this.explain(() => {
        if (this.pending.delete(token)) onEnd(outcome)
        else {
          this.abandoned--
          this.onLate(this, isFirst)
        }
      })
    }
    // What changed before this call began is not its doing.
    for (const changed of this.unexplained) this.strand(changed)
    this.pending.add(token)
    this.explaining++
    try {
      const result = this.instance.actions[action]!(...args)
      if (!isThenable(result)) return (end(), result)
      result.then(
        () => end(),
        (error) => end({ error }),
      )
      this.explain()
      return result
    } catch (error) {
      end({ error })
      throw error
    } finally {
      this.explaining--
    }
  }

  /** Loads copies, so that a side which changes its state in place cannot reach the other's. */
  load(source: Values, names: readonly string[]): void {
    if (!names.length) return
    this.explaining++
    try {
      this.instance.load(copy(pick(source, names)))
      this.explain(() => (this.base = { ...this.base, ...pick(this.fields, names) }))
    } finally {
      this.explaining--
    }
  }

  /** Stops waiting for the calls in flight. Says whether there were any. */
  abandon(): boolean {
    const { size } = this.pending
    this.abandoned += size
    this.pending.clear()
    return size > 0
  }

  private strand(changed: string[]): void {
    this.unexplained.delete(changed)
    for (const name of changed) this.strays.add(name)
  }

  /** Takes every change until the next commit as the migration's own doing. */
  private explain(then?: () => void): void {
    this.explaining++
    this.instance.settle(() => {
      this.seen = this.fields
      this.explaining--
      then?.()
      this.onEvent()
    })
  }
}
