import { flatten } from '../core/adapter'
import type { RunningInstance, AdapterDefinition } from '../core/source'
import { PortError } from '../core/PortError'
import { isPersisted } from '../persist/isPersisted'
import type { Settings, Stage } from './types'

const stages: readonly Stage[] = ['old', 'shadow', 'live', 'new']

export const readsNew = (stage: Stage): boolean => stage === 'live' || stage === 'new'
export const usesBoth = (stage: Stage): boolean => stage === 'shadow' || stage === 'live'

export function checkSetUp(
  from: AdapterDefinition,
  to: AdapterDefinition,
  { stage, once, live }: Settings,
): void {
  const refuse = (problem: string): never => {
    throw new PortError(
      'invalid-migration',
      `cannot migrate the "${from.port.name}" port: ${problem}.`,
    )
  }
  if (from.port.name !== to.port.name) {
    refuse(
      `\`to\` is an adapter for the "${to.port.name}" port. Both sides must implement one port`,
    )
  }
  if (live !== undefined && live !== 'mirror' && live !== 'compare') {
    refuse(`${JSON.stringify(live)} is no value of \`live\`. Use 'mirror' or 'compare'`)
  }
  for (const [side, adapter] of Object.entries({ from, to })) {
    if (live !== 'mirror' || !flatten(adapter).some(({ showsLate }) => showsLate)) continue
    refuse(
      `\`${side}\` is backed by a hook, whose changes show too late for \`live: 'mirror'\`. ` +
        "Adapt its store with `fromStore`, or use 'compare'",
    )
  }
  if ([from, to].every(isPersisted)) {
    refuse(
      'both sides are persisted, so each change would be merged twice. Use `persist(migrate(...))`',
    )
  }
  if (!stages.includes(stage))
    refuse(`${JSON.stringify(stage)} is not a stage. Use ${stages.join(', ')}`)
  if (once !== 'all' && !Array.isArray(once)) {
    refuse("`once` is required. List the actions that must not run twice, or pass [] or 'all'")
  }
  const members = [...from.port.actions, ...from.port.reads]
  for (const name of once === 'all' ? [] : once) {
    if (!members.includes(name)) {
      refuse(`"${name}" in \`once\` is not an action, lookup or query. Use ${members.join(', ')}`)
    }
  }
}

/** Refuses a move that would have to load a side that has no `load`. */
export function checkMove(
  current: Stage,
  wanted: Stage,
  from: RunningInstance,
  to: RunningInstance,
): void {
  if (from.port.fields.length === 0) return
  const loaded: [side: string, instance: RunningInstance, isLoaded: boolean][] = [
    ['to', to, usesBoth(wanted) || (wanted === 'new' && !readsNew(current))],
    ['from', from, wanted === 'live' || (readsNew(current) && !readsNew(wanted))],
  ]
  for (const [side, { source, adapter }, isLoaded] of loaded) {
    if (!isLoaded || source.load) continue
    throw new PortError(
      'cannot-load',
      `cannot move the "${adapter.port.name}" port from stage "${current}" to "${wanted}": that loads ` +
        `state into \`${side}\`. Give the ${adapter.name} adapter a \`load\` option (\`useLoad\` for fromHook).`,
    )
  }
}
