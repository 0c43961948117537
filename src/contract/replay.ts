import type { Call, PortDefinition } from '../core/source'
import { HIDDEN } from '../core/visibleArgs'
import { copy } from '../inspect/copy'
import { differences, type Difference } from '../inspect/differences'
import { secretsIn } from '../inspect/secrets'
import type { Values } from '../utils/values'
import type { ComparePortOptions } from './compareOptions'
import {
  compareReadings,
  labelDifference,
  secretsInReadings,
  type ReadCall,
  type Reading,
} from './readings'
import type { PortRun } from './PortRun'
import { withRun } from './withRun'

export interface Failure {
  calls: Call[]
  found: Difference[]
  secrets: string[]
}

/** One side after a call. */
interface Outcome {
  threw?: string
  result?: unknown
  fields: Values
  readings: Reading[]
}

/** Makes the calls on two fresh backends, and stops at the first after which they differ. */
export function replay(
  options: ComparePortOptions,
  port: PortDefinition,
  calls: Call[],
  reads: ReadCall[],
): Promise<Failure | undefined> {
  async function compare(reference: PortRun, candidate: PortRun): Promise<Failure | undefined> {
    // Each side gets its own arguments, in case it changes or freezes them.
    for (const { name, args } of reads) {
      reference.read(name, copy(args))
      candidate.read(name, copy(args))
    }
    // The starting fields are the same in every sequence, and are compared once. The reads are not.
    const first = calls.length > 0 && reads.length === 0 ? 1 : 0
    for (let made = first; made <= calls.length; made++) {
      const a = await step(reference, calls[made - 1], options)
      const b = await step(candidate, calls[made - 1], options)
      const failure = judge(options, port, calls.slice(0, made), [a, b])
      if (failure) return failure
    }
    return undefined
  }

  return withRun(options.reference, port.name, (reference) =>
    withRun(options.candidate, port.name, (candidate) => compare(reference, candidate)),
  )
}

async function step(
  { instance, perform, until, untilLoaded, takeReadings }: PortRun,
  call: Call | undefined,
  { ready }: ComparePortOptions,
): Promise<Outcome> {
  const ending: Pick<Outcome, 'threw' | 'result'> = {}
  try {
    if (call)
      ending.result = await perform(() => instance.actions[call.action]!(...copy(call.args)))
  } catch (error) {
    ending.threw = String(error)
  }
  if (ready) await until(ready)
  await untilLoaded()
  return { ...ending, fields: instance.getFields(), readings: takeReadings() }
}

function judge(
  options: ComparePortOptions,
  port: PortDefinition,
  calls: Call[],
  [a, b]: [Outcome, Outcome],
): Failure | undefined {
  const found = [
    ...compareEndings(options, port, calls.at(-1), [a, b]),
    ...differences(a.fields, b.fields, options.ignore),
  ]
  const inReads = a.readings.flatMap((read, at) =>
    compareReadings(read, b.readings[at]!, options.ignore).map((where) => ({ read, where })),
  )
  if (found.length === 0 && inReads.length === 0) return undefined
  const secrets = [
    ...secretsIn(port, [a.fields, b.fields], calls),
    ...secretsInReadings(port, [...a.readings, ...b.readings]),
  ]
  const labelled = inReads.map(({ read, where }) => labelDifference(port, read, where, secrets))
  return { calls, found: [...found, ...labelled], secrets }
}

function compareEndings(
  { results = [], ignore }: ComparePortOptions,
  port: PortDefinition,
  call: Call | undefined,
  [a, b]: [Outcome, Outcome],
): Difference[] {
  if ((a.threw === undefined) !== (b.threw === undefined)) {
    return [{ path: '(error thrown)', from: a.threw, to: b.threw }]
  }
  if (!call || !results.includes(call.action)) return []
  if (differences(a.result, b.result, ignore).length === 0) return []
  const show = (result: unknown): unknown =>
    port.secret.includes(call.action) && typeof result !== 'boolean' ? HIDDEN : result
  return [{ path: '(result)', from: show(a.result), to: show(b.result) }]
}
