import type { Arbitrary } from 'fast-check'
import { checkKnown } from '../core/checks'
import { copy } from '../inspect/copy'
import { HIDDEN } from '../core/visibleArgs'
import { differences, type Difference } from '../inspect/differences'
import type { Call, PortDefinition } from '../core/source'
import { PortError } from '../core/PortError'
import { secretsIn } from '../inspect/secrets'
import type { ActionName, Port, State } from '../core/types'
import type { Backend } from '../react/backend'
import { explain } from './explain'
import { withRun, type Run } from './run'

/** For each action to try, a fast-check arbitrary of its arguments. */
export type ArgumentsOf<Members> = unknown extends Members
  ? Record<string, Arbitrary<readonly unknown[]>>
  : {
      [Name in ActionName<Members>]?: Members[Name] extends (...args: infer Args) => unknown
        ? Arbitrary<Readonly<Args>>
        : never
    }

export interface CompareOptions<Members = unknown, Derived = unknown> {
  /** The backend that is known to be right, usually production. */
  reference: Backend
  candidate: Backend
  actions: ArgumentsOf<NoInfer<Members>>
  /** Giving it also types the other options. Default: the port of the reference's last adapter. */
  port?: Port<Members, Derived>
  /** Paths that may differ, such as `updatedAt` or `lines.*.id`. Default: none. */
  ignore?: readonly string[]
  /** Actions whose results must be equal too. Default: none. */
  results?: readonly (unknown extends Members ? string : ActionName<NoInfer<Members>>)[]
  /** Waited for on both sides before each comparison, such as the end of loading. Default: none. */
  ready?: (
    state: unknown extends Members ? Record<string, unknown> : State<Members, Derived>,
  ) => unknown
  /** Repeats an earlier run. Default: random. */
  seed?: number
  /** How many sequences to try. Default: 100. */
  runs?: number
  /** The most calls in one sequence. Default: 20. */
  maxCalls?: number
}

interface Failure {
  calls: Call[]
  found: Difference[]
  secrets: string[]
}

/**
 * Drives two backends with the same random calls. Rejects with the shortest sequence that it finds
 * after which they differ.
 */
export async function compareAdapters<Members = unknown, Derived = unknown>(
  given: CompareOptions<Members, Derived>,
): Promise<void> {
  const options = given as unknown as CompareOptions
  const { seed = Math.floor(Math.random() * 2 ** 31), runs = 100, maxCalls = 20 } = options
  const fc = await import('fast-check')
  const port = await withRun(
    options.reference,
    options.port?.name,
    async (run) => run.instance.port,
  )
  checkOptions(port, { ...options, runs, maxCalls })
  const call = fc.oneof(
    ...Object.entries(options.actions).map(([action, args]) =>
      args.map((values): Call => ({ action, args: [...values] })),
    ),
  )

  let failure = await replay(options, port, [])
  // Shrinking can stop at a sequence that is not the shortest, so shorter ones are then searched.
  for (let maxLength = failure ? 0 : maxCalls; maxLength; maxLength = failure!.calls.length - 1) {
    let fault: [unknown] | undefined
    const { failed } = await fc.check(
      fc.asyncProperty(fc.array(call, { minLength: 1, maxLength, size: 'max' }), async (calls) => {
        if (fault) return true
        // A backend that cannot start is no difference between the two, and is not shrunk.
        const found = await replay(options, port, calls).catch((error) => void (fault = [error]))
        if (found && found.calls.length <= (failure?.calls.length ?? Infinity)) failure = found
        return !found
      }),
      { seed, numRuns: runs },
    )
    if (fault) throw fault[0]
    if (!failed) break
  }
  if (!failure) return
  throw new PortError(
    'adapters-differ',
    `the candidate for the "${port.name}" port differs from the reference (seed: ${seed}).\n` +
      explain(port, failure.calls, failure.found, ['reference', 'candidate'], failure.secrets),
  )
}

function checkOptions(
  port: PortDefinition,
  { actions, results = [], runs, maxCalls }: CompareOptions,
): void {
  checkKnown(port, actions, port.actions)
  checkKnown(port, Object.fromEntries(results.map((name) => [name, true])), port.actions)
  if (Object.keys(actions).length && runs! >= 1 && maxCalls! >= 1) return
  throw new PortError(
    'invalid-option',
    `comparing the "${port.name}" port would try nothing. ` +
      'Give `actions` an entry, and make `runs` and `maxCalls` at least 1.',
  )
}

function replay(
  options: CompareOptions,
  port: PortDefinition,
  calls: Call[],
): Promise<Failure | undefined> {
  const { reference, candidate, ignore, ready, results = [] } = options

  async function step({ instance, perform, until }: Run, call: Call | undefined) {
    const outcome: { threw?: string; result?: unknown } = {}
    try {
      // Each side gets its own arguments, in case it changes or freezes them.
      if (call)
        outcome.result = await perform(() => instance.actions[call.action]!(...copy(call.args)))
    } catch (error) {
      outcome.threw = String(error)
    }
    if (ready) await until(ready)
    return { ...outcome, fields: instance.getFields() }
  }

  async function compare(sides: Run[]): Promise<Failure | undefined> {
    for (let made = calls.length ? 1 : 0; made <= calls.length; made++) {
      const call = calls[made - 1]
      const [a, b] = [await step(sides[0]!, call), await step(sides[1]!, call)]
      const found = differences(a.fields, b.fields, ignore)
      if ((a.threw === undefined) !== (b.threw === undefined)) {
        found.unshift({ path: '(error thrown)', from: a.threw, to: b.threw })
      } else if (
        call &&
        results.includes(call.action) &&
        differences(a.result, b.result, ignore).length
      ) {
        const show = (result: unknown): unknown =>
          port.secret.includes(call.action) && typeof result !== 'boolean' ? HIDDEN : result
        found.unshift({ path: '(result)', from: show(a.result), to: show(b.result) })
      }
      if (found.length) {
        return {
          calls: calls.slice(0, made),
          found,
          secrets: secretsIn(port, [a.fields, b.fields], calls),
        }
      }
    }
    return undefined
  }

  return withRun(reference, port.name, (first) =>
    withRun(candidate, port.name, (second) => compare([first, second])),
  )
}
