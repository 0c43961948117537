import type { Call, Observer } from '../core/source'
import { secretsIn } from '../inspect/secrets'
import { isThenable, type Values } from '../utils/values'
import type { Sides } from './Sides'
import { toReport, type Finding } from './toReport'
import type { CallOutcome, MigrationReport, Reason, Stage } from './types'

/** Repeated outside writes to a field are reported this often, in ms. */
const INTERVAL = 1000

/** A field whose outside write was reported within the interval. */
interface Recent {
  timer: ReturnType<typeof setTimeout>
  /** The writes since, and both sides' fields at the latest. */
  count: number
  latest?: { stage: Stage; from: Values; to: Values }
}

/** Words reports and outcomes. They wait for `flush`, since a listener may call an action. */
export class Reporter {
  readonly #sides: Sides
  readonly #observer: Observer | undefined
  readonly #recent = new Map<string, Recent>()
  readonly #queue: (() => void)[] = []

  constructor(sides: Sides, observer: Observer | undefined) {
    this.#sides = sides
    this.#observer = observer
  }

  /** `calls` and `states` may hold secrets that the finding quotes. */
  report(finding: Finding, calls: readonly Call[] = [], states: Values[] = []): void {
    const { port, from, to, stage, getSettings } = this.#sides
    const secrets = secretsIn(port, [from.base, to.base, from.fields, to.fields, ...states], calls)
    const report = toReport(port, { stage, ...finding }, secrets)
    this.#queue.push(() => {
      this.#observer?.onReport?.(report)
      tell(getSettings().onReport ?? warn, report)
    })
  }

  /** Counts a call, unless it has been. */
  count(
    call: Call & { stage: Stage; isCounted?: boolean },
    result: CallOutcome['outcome'],
    reason?: Reason,
  ): void {
    if (call.isCounted) return
    call.isCounted = true
    const { port, getSettings } = this.#sides
    const outcome: CallOutcome = {
      port: port.name,
      stage: call.stage,
      action: call.action,
      outcome: result,
      reason,
    }
    this.#queue.push(() => {
      this.#observer?.onOutcome?.(outcome)
      tell(getSettings().onOutcome, outcome)
    })
  }

  /** Reports the first write to a field at once, and gathers the repeats. */
  outsideWrite(names: readonly string[], calls?: readonly Call[]): void {
    const { from, to, stage } = this.#sides
    const fresh = names.filter((name) => !this.#recent.has(name))
    for (const name of names) {
      const recent = this.#recent.get(name)
      if (!recent) continue
      recent.count++
      recent.latest = { stage, from: from.fields, to: to.fields }
    }
    const differences = fresh.length > 0 ? this.#sides.differences(fresh) : []
    if (differences.length === 0) return
    this.report({ kind: 'outside-write', differences, count: 1 }, calls)
    for (const name of fresh) this.#gather(name)
  }

  flush(): void {
    while (this.#queue.length > 0) this.#queue.shift()!()
  }

  /** Reports what has been gathered, and stops the timers. */
  close(): void {
    for (const name of [...this.#recent.keys()]) this.#release(name)
    this.flush()
  }

  #gather(name: string): void {
    const timer = setTimeout(() => {
      if (this.#release(name)) this.#gather(name)
      this.flush()
    }, INTERVAL)
    this.#recent.set(name, { timer, count: 0 })
  }

  /** Says whether there were any repeats. */
  #release(name: string): boolean {
    const { timer, count, latest } = this.#recent.get(name)!
    clearTimeout(timer)
    this.#recent.delete(name)
    if (!latest) return false
    const { stage, from, to } = latest
    const differences = this.#sides.differences([name], from, to)
    if (differences.length > 0)
      this.report({ kind: 'outside-write', stage, differences, count }, [], [from, to])
    return true
  }
}

function warn(report: MigrationReport): void {
  if (report.kind === 'outside-write' && !report.conflict) return
  const what = report.conflict ? 'conflict' : report.kind
  console.warn(`stateport: ${what} while migrating the "${report.port}" port.`, report)
}

/** A listener that throws or rejects is logged, and does no other harm. */
function tell<Message>(
  listener: ((message: Message) => unknown) | undefined,
  message: Message,
): void {
  try {
    const result = listener?.(message)
    if (isThenable(result)) result.then(undefined, console.error)
  } catch (error) {
    console.error(error)
  }
}
