import type * as FastCheck from 'fast-check'
import { checkKnown } from '../core/checks'
import { PortError } from '../core/PortError'
import type { Call, PortDefinition } from '../core/source'
import type { ComparePortOptions } from './compareOptions'
import { explain } from './explain'
import { loadFastCheck } from './loadFastCheck'
import type { ReadCall } from './readings'
import { replay, type Failure } from './replay'
import { withRun } from './withRun'

/** The options, with their defaults. */
type Settings = ComparePortOptions &
  Required<Pick<ComparePortOptions, 'actions' | 'reads' | 'seed' | 'runs' | 'maxCalls'>>

/** The most lists of arguments that one sequence reads a lookup or query with. */
const MOST_READS = 5

/**
 * Drives two backends with the same random calls. Rejects with the shortest sequence that it finds
 * after which they differ.
 */
export async function compareAdapters<Members = unknown, Derived = unknown>(
  given: ComparePortOptions<Members, Derived>,
): Promise<void> {
  const options = given as unknown as ComparePortOptions
  const { seed = Math.floor(Math.random() * 2 ** 31), runs = 100, maxCalls = 20 } = options
  const { actions = {}, reads = {} } = options
  const settings = { ...options, actions, reads, seed, runs, maxCalls }
  const fc = await loadFastCheck()
  const port = await withRun(
    options.reference,
    options.port?.name,
    async (run) => run.instance.port,
  )
  checkSettings(port, settings)

  let failure = (await replay(settings, port, [], [])) ?? (await search(fc, settings, port))
  // Shrinking can stop at a sequence that is not the shortest, so shorter ones are then searched.
  while (failure && failure.calls.length > 1) {
    const shorter = await search(fc, { ...settings, maxCalls: failure.calls.length - 1 }, port)
    if (!shorter) break
    failure = shorter
  }
  if (!failure) return
  throw new PortError(
    'adapters-differ',
    `the candidate for the "${port.name}" port differs from the reference (seed: ${seed}).\n` +
      explain(port, failure.calls, failure.found, ['reference', 'candidate'], failure.secrets),
  )
}

function checkSettings(
  port: PortDefinition,
  { actions, reads, results = [], runs, maxCalls }: Settings,
): void {
  checkKnown(port, actions, port.actions)
  checkKnown(port, reads, port.reads)
  checkKnown(port, Object.fromEntries(results.map((name) => [name, true])), port.actions)
  const hasEntry = Object.keys({ ...actions, ...reads }).length > 0
  if (hasEntry && runs >= 1 && maxCalls >= 1) return
  throw new PortError(
    'invalid-option',
    `comparing the "${port.name}" port would try nothing. ` +
      'Give `actions` or `reads` an entry, and make `runs` and `maxCalls` at least 1.',
  )
}

/** The shortest failure among random sequences and what they shrink to. */
async function search(
  fc: typeof FastCheck,
  settings: Settings,
  port: PortDefinition,
): Promise<Failure | undefined> {
  let shortest: Failure | undefined
  let fault: { error: unknown } | undefined

  async function agrees(calls: Call[], reads: ReadCall[]): Promise<boolean> {
    if (fault) return true
    try {
      const found = await replay(settings, port, calls, reads)
      if (found && found.calls.length <= (shortest?.calls.length ?? Infinity)) shortest = found
      return !found
    } catch (error) {
      // A backend that cannot start is no difference between the two, and is not shrunk.
      fault = { error }
      return true
    }
  }

  const property = fc.asyncProperty(anyCalls(fc, settings), anyReads(fc, settings), agrees)
  try {
    await fc.assert(property, { seed: settings.seed, numRuns: settings.runs })
  } catch (error) {
    // fast-check's own report of a difference would show secret arguments.
    if (!shortest) throw error
  }
  if (fault) throw fault.error
  return shortest
}

function anyCalls(
  fc: typeof FastCheck,
  { actions, maxCalls }: Settings,
): FastCheck.Arbitrary<Call[]> {
  const calls = Object.entries(actions).map(([action, args]) =>
    args.map((values): Call => ({ action, args: [...values] })),
  )
  if (calls.length === 0) return fc.constant([])
  return fc.array(fc.oneof(...calls), { minLength: 1, maxLength: maxCalls, size: 'max' })
}

function anyReads(fc: typeof FastCheck, { reads }: Settings): FastCheck.Arbitrary<ReadCall[]> {
  const lists = Object.entries(reads).map(([name, args]) => {
    const read = args.map((values): ReadCall => ({ name, args: [...values] }))
    return fc.array(read, { minLength: 1, maxLength: MOST_READS, size: 'max' })
  })
  return fc.tuple(...lists).map((all) => all.flat())
}
