import { defineAdapter } from '../../core/adapter'
import type {
  AdapterDefinition,
  PortDefinition,
  RunningInstance,
  SourceContext,
} from '../../core/source'
import type { Adapter, Port } from '../../core/types'
import { attempt } from '../../reads/Evaluator'
import { Changed } from '../containers'
import type { RecordingData } from '../format'
import { definitionsOf, type PortsByName } from '../portsByName'
import type { Recording, RecordedSplice } from '../Recording'
import { checkRecording } from './checkRecording'
import { Player } from './Player'
import { PLAYER, ReplaySource } from './ReplaySource'
import { Script } from './Script'

/** `replay`, and what a recording's module uses to write its values. */
export interface Replay {
  /** An adapter for each port, which shows what was recorded. Each provider starts from the beginning. */
  <Ports extends PortsByName>(ports: Ports, recording: NoInfer<Recording<Ports>>): Adapter[]
  /** Gives the value as it is, with its exact type, so that a constant fits wherever it is used. */
  shared: <const Value>(value: Value) => Value
  /** A `Map`, likewise. */
  map: <const Entry extends readonly [unknown, unknown] = never>(
    entries: readonly Entry[],
  ) => ReadonlyMap<Entry[0], Entry[1]>
  /** A long list, record, map or set, as its differences from an earlier one. */
  changed: <Value extends object>(base: Value, splices: readonly RecordedSplice[]) => Value
  /** Stands for what could not be written: a function that does nothing, or else `undefined`. */
  missing: (kind: string) => never
}

function createAdapters(ports: PortsByName, data: RecordingData): Adapter[] {
  const definitions = definitionsOf(ports)
  checkRecording(definitions, data)
  const script = new Script(data)
  return [...definitions].map(([key, port]) => {
    const others = [...definitions.values()].filter((other) => other !== port)
    const definition: AdapterDefinition = {
      port,
      name: 'replay',
      create(context) {
        const player = findPlayer(script, others, context) ?? new Player(script)
        return new ReplaySource(port, key, player, context)
      },
    }
    return defineAdapter(definition)
  })
}

/** A step moves every port, so the first adapter of a list makes the player and the rest join it. */
function findPlayer(
  script: Script,
  others: PortDefinition[],
  { resolve }: SourceContext,
): Player | undefined {
  for (const other of others) {
    const { value, hasThrown } = attempt(() => resolve(other as unknown as Port))
    const player = hasThrown ? undefined : (value as RunningInstance).source.answer?.(PLAYER)?.given
    if (player instanceof Player && player.script === script) return player
  }
  return undefined
}

export const replay: Replay = /* @__PURE__ */ Object.assign(createAdapters, {
  shared: (value: unknown) => value,
  map: (entries: [unknown, unknown][]) => new Map(entries),
  changed: (base: object, splices: RecordedSplice[]) => new Changed(base, splices),
  missing: (kind: string) => (kind === 'function' ? () => {} : undefined),
}) as unknown as Replay
