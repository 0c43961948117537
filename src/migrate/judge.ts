import { attempt } from '../reads/Evaluator'
import type { ReadPairs } from './reads/ReadPairs'
import type { Reporter } from './Reporter'
import type { Round } from './Round'
import type { Side } from './Side'
import type { Sides } from './Sides'
import type { Reason } from './types'

/** The fields to copy to the second side, and back from it. */
interface Copies {
  forward: string[]
  back: string[]
}

/** Compares the sides after a round, reports what differs, and counts its calls. */
export function judge(round: Round, sides: Sides, reporter: Reporter, reads: ReadPairs): Copies {
  const { first, second, from, stage, port } = sides
  const { calls, excuse } = round
  const failed = calls.find((call) => call.second?.failure && call.first && !call.first.failure)
  const lone = calls.find((call) => call.first?.failure && call.second && !call.second.failure)
  const { names: unequal, isTooDeep } = sides.unequal()

  // A change that both sides made while they waited is a step of the action.
  const writtenOn = (side: Side, other: Side): string[] =>
    unequal.filter((name) => side.strays.names.has(name) && !other.strays.names.has(name))
  const onFirst = excuse ? [] : writtenOn(first, second)
  const onSecond = writtenOn(second, first)
  const touched = first.changedSince(first.base)
  const back = stage === 'live' ? onSecond.filter((name) => !touched.includes(name)) : []
  const written = [...onFirst, ...onSecond]
  const isLost = stage === 'live' && back.length < onSecond.length
  if (isLost)
    reporter.report(
      { kind: 'outside-write', differences: sides.differences(written), conflict: true },
      calls,
    )
  else reporter.outsideWrite(written, calls)
  if (back.length < onSecond.length) second.wasUndone = true

  const differences = sides.differences(unequal.filter((name) => !written.includes(name)))
  const ofReads = reads.compareAfterCall()
  // `Side.fields` hides that a side has become unreadable.
  const { value: fault, hasThrown: isBroken } = attempt(second.instance.getState)
  if (isBroken) {
    reporter.report({ kind: 'error', call: calls.at(-1), differences, error: fault }, calls)
  } else if (failed) {
    reporter.report(
      { kind: 'error', call: failed, differences, error: failed.second!.failure!.error },
      calls,
    )
  } else if (!excuse && (differences.length > 0 || lone)) {
    const threw = { path: '(error thrown)', from: first === from, to: first !== from }
    const call = lone ?? calls.at(-1)
    reporter.report(
      { kind: 'mismatch', call, differences: [...differences, ...(lone ? [threw] : [])] },
      calls,
    )
  }

  const hasStrays = port.fields.some(
    (name) => first.strays.names.has(name) !== second.strays.names.has(name),
  )
  const doubts: [Reason, boolean][] = [
    ['outside-write', hasStrays],
    ['too-deep', isTooDeep || ofReads === 'too-deep'],
    ['loading', ofReads === 'loading'],
    ['nothing-to-compare', port.fields.length === 0 && ofReads === 'none'],
  ]
  const doubt = excuse ?? doubts.find(([, applies]) => applies)?.[0]
  const isWrong = !excuse && (differences.length > 0 || (ofReads === 'unequal' && !hasStrays))
  for (const call of calls) {
    const failsAlone = call.first && call.second && !call.first.failure !== !call.second.failure
    if (failsAlone || isBroken) reporter.count(call, 'mismatched', 'threw')
    else if (isWrong) reporter.count(call, 'mismatched', 'differed')
    else if (doubt || call.isInDoubt) reporter.count(call, 'not-compared', doubt ?? 'overlapped')
    else reporter.count(call, 'matched')
  }
  return { forward: unequal.filter((name) => !back.includes(name)), back }
}
