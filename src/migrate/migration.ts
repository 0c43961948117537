import { copy } from '../inspect/copy'
import { differences } from '../inspect/differences'
import type { RunningInstance, Source, SourceContext } from '../core/source'
import type { Values } from '../utils/values'
import { secretsIn } from '../inspect/secrets'
import { reconcile, type Attempt, type Finding, type Round } from './reconcile'
import { deliver, toReport } from './report'
import { Side } from './Side'
import { checkMove, readsNew, usesBoth } from './stages'
import type { Settings, Stage } from './types'

/** Runs two instances as one. It decides when to compare, copy and switch; React plays no part. */
export function createMigration({
  inner,
  getProps: props,
  observer,
  onMount,
  notify,
}: SourceContext<Settings>): Source<Settings> {
  const [from, to] = inner.map((instance) => new Side(instance, proceed, onLate)) as [Side, Side]
  const { port } = from.instance
  // The stage in force. It trails `props().stage` until the side to be read holds the state.
  let stage: Stage = props().stage === 'new' ? 'new' : 'old'
  let round: Round | undefined
  let handover: { of: Values; left?: Values } | undefined
  let timer: ReturnType<typeof setTimeout> | undefined
  let lastFault: string | undefined
  let depth = 0
  let calling = 0
  let isMounted = false
  const echoes: (() => void)[] = []
  checkMove(stage, props().stage, from.instance, to.instance)

  /** The side being read, then the other. */
  const sides = (): [Side, Side] => (readsNew(stage) ? [to, from] : [from, to])

  const isBusy = (): boolean => from.isBusy || to.isBusy

  function subscribe(listener: () => void): () => void {
    const stops = [from, to].map((side) =>
      side.instance.onChange(() => side === sides()[0] && listener()),
    )
    return () => stops.forEach((stop) => stop())
  }

  /** Words the findings now, while each side's secrets are known, and returns what sends them. */
  function prepare(findings: Finding[], calls: Attempt[] = []): () => void {
    const states = [from.base, to.base, from.fields, to.fields]
    const reports = findings.map((found) =>
      toReport(port, stage, found, secretsIn(port, states, calls)),
    )
    return () => reports.forEach((report) => deliver(report, observer, props().onReport))
  }

  /** Runs the migration's own work. Whatever fails in it is reported, and never reaches the user. */
  function guarded(work: () => void): void {
    depth++
    try {
      work()
    } catch (error) {
      // A listener that re-renders would otherwise meet the same fault for ever.
      if (lastFault !== (lastFault = String(error)))
        prepare([{ kind: 'error', differences: [], error }])()
    } finally {
      depth--
    }
  }

  function proceed(): void {
    if (depth || !isMounted) return
    guarded(startSides)
    if (!isBusy()) guarded(endRound)
    if (props().stage !== stage) guarded(() => (move(props().stage), startSides()))
    // Only a comparison or a move waits for calls, so only they can run out of time.
    if (isBusy() && (props().stage !== stage || (usesBoth(stage) && !sides()[0].isBusy))) {
      timer ??= setTimeout(giveUp, props().timeout ?? 10_000)
    } else {
      clearTimeout(timer)
      timer = undefined
    }
    // A report's listener may have called an action.
    if (round && !isBusy()) proceed()
  }

  /** A side that no stage uses is stopped, or its timers would go on calling servers. */
  function startSides(): void {
    for (const { instance } of [from, to]) {
      const isUsedIn = (at: Stage): boolean =>
        usesBoth(at) || readsNew(at) === (instance === to.instance)
      if (isUsedIn(stage) || isUsedIn(props().stage)) instance.start()
      else instance.stop()
    }
  }

  function endRound(): void {
    const ended = round
    round = undefined
    const [first, second] = sides()
    // Throws if the second side has become unreadable, which `Side.fields` hides.
    if (usesBoth(stage)) second.instance.getState()
    if (!ended && first.fields === first.base && second.fields === second.base) return
    const plan = usesBoth(stage)
      ? reconcile(stage, [first, second], ended, props().ignore)
      : undefined
    const send = prepare(plan?.findings ?? [], ended?.calls)
    first.rebase()
    second.rebase()
    try {
      first.load(second.base, plan?.back ?? [])
      second.load(first.base, plan?.forward ?? [])
      lastFault = undefined
    } finally {
      send()
    }
  }

  function move(wanted: Stage): void {
    const [first, second] = sides()
    if (readsNew(wanted) === readsNew(stage)) {
      // Leaving `live` waits, because an outside write to `from` may have yet to flow back.
      if (stage === 'live' && isBusy()) return
      const isJoining = !usesBoth(stage)
      stage = wanted
      if (round) round.isOneSided = true
      if (isJoining) second.load(first.fields, port.fields)
      return
    }
    // A call in flight would land on the wrong side, or twice, if readers switched under it.
    if (isBusy()) return
    const isReported = handover?.of === first.fields && handover.left
    if (handover?.of !== first.fields || (isReported && isReported !== second.fields)) {
      handover = { of: first.fields }
      second.load(first.fields, usesBoth(stage) ? second.differingFrom(first.fields) : port.fields)
      if (second.isBusy) return
    }
    const left = differences(from.fields, to.fields, props().ignore)
    if (left.length) {
      // Switching now would lose state. It is tried again whenever either side changes.
      handover.left = second.fields
      if (!isReported) prepare([{ kind: 'mismatch', differences: left }])()
      return
    }
    handover = undefined
    stage = wanted
    first.rebase()
    second.rebase()
    notify()
  }

  function giveUp(): void {
    timer = undefined
    const [first, second] = sides()
    const isStuck = second.abandon()
    const wasWaiting = props().stage !== stage && first.abandon()
    if (round && (isStuck || wasWaiting)) {
      round.isSpoiled = true
      const error = new Error(`The call did not settle within ${props().timeout ?? 10_000} ms.`)
      guarded(
        prepare([{ kind: 'error', call: round.calls.at(-1), differences: [], error }], round.calls),
      )
    }
    proceed()
  }

  /** What a late call did is kept if the user was waiting for it, and undone if it was an echo. */
  function onLate(side: Side, wasFirst: boolean): void {
    const [first] = sides()
    guarded(() => {
      if (side === first && !wasFirst && !round)
        first.load(first.base, first.differingFrom(first.base))
      if (side !== first && wasFirst) first.load(side.fields, side.differingFrom(side.base))
      ;(round ??= { calls: [], isOneSided: true }).isOneSided = true
    })
  }

  /** Starts a round or joins the open one, and runs `work` as part of it. */
  function inRound<Result>(work: (round: Round) => Result): Result {
    // An outside write that has not been announced yet must not be blamed on this call.
    if (!round) proceed()
    depth++
    try {
      return work((round ??= { calls: [], isOneSided: false }))
    } finally {
      depth--
      proceed()
    }
  }

  const call = (action: string, args: unknown[]): unknown =>
    inRound((open) => {
      const [first, second] = sides()
      const { once } = props()
      const attempt: Attempt = { action, args }
      if (usesBoth(stage)) open.calls.push(attempt)
      if (!usesBoth(stage) || once === 'all' || once.includes(action)) open.isOneSided = true
      else {
        const echo = { action, args: copy(args) }
        echoes.push(() => second.call(echo, false, (outcome) => (attempt.second = outcome)))
      }
      calling++
      try {
        const result = first.call(attempt, true, (outcome) => (attempt.first = outcome))
        // Watching a promise marks it as handled. A new one lets an ignored rejection still surface.
        return result instanceof Promise
          ? Object.assign(
              result.then((value) => value),
              result,
            )
          : result
      } finally {
        // A subscriber may call an action during this one. The second side gets them in that order.
        if (!--calling) for (const echo of echoes.splice(0)) swallow(echo)
      }
    })

  onMount(() => {
    read().start()
    isMounted = true
    const stops = [from, to].map((side) => side.instance.subscribe(() => side.notice(!!round)))
    proceed()
    return () => {
      isMounted = false
      clearTimeout(timer)
      timer = undefined
      for (const stop of stops) stop()
      for (const instance of inner) instance.stop()
    }
  })

  const read = (): RunningInstance => sides()[0].instance
  return {
    getFields: () => read().getFields(),
    subscribe,
    call,
    get load() {
      return (
        read().source.load &&
        ((patch: Values) =>
          inRound((open) => {
            open.isOneSided = true
            sides()[0].load(patch, Object.keys(patch))
          }))
      )
    },
    // While both sides are in use they hold the same state, which storage may have given to either.
    getServerFields: () =>
      read().source.getServerFields?.() ??
      (usesBoth(stage) ? sides()[1].instance.source.getServerFields?.() : undefined),
    preview(adapter) {
      checkMove(stage, adapter.props!.stage, from.instance, to.instance)
      return read().source.preview?.(adapter.inner![readsNew(stage) ? 1 : 0]!)
    },
    update: proceed,
    settle: (done) => read().settle(done),
  }
}

/** The second side's failure is recorded by `Side.call`, and reported when the round ends. */
function swallow(echo: () => void): void {
  try {
    echo()
  } catch {
    return
  }
}
